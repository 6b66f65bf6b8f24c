//! Wake-ups that come too early, go to another thread, or never come.

use synclab_sim::{Action, aside::Decides};

use super::{decisions, origins, silence};
use crate::{
    history::Act,
    prose::{list, sentences},
    timeline::Timeline,
};

/// `wake` leaves asleep a thread that could go on.
pub(super) fn too_few(timeline: &mut Timeline, wake: Act) -> Option<String> {
    let history = timeline.history();
    let stays = |&thread: &usize| {
        let sleep = history.latest_call(thread).next_back();
        sleep.is_some_and(|it| it.index < wake.index) && history.could_wake(wake, thread)
    };
    let left: Vec<_> = (0..timeline.config.threads.len()).filter(stays).collect();
    let asleep = list(left.iter().map(|&it| timeline.thread(it)));
    let woken = match list(wake.outcome.woken.iter().map(|it| timeline.thread(it))) {
        names if names.is_empty() => "nobody".into(),
        names => format!("only {names}"),
    };
    let (name, place) = (
        timeline.quoted(wake.op.object.as_slice()),
        timeline.place(wake.index),
    );
    if left.is_empty() {
        timeline.blame(wake.index, "this leaves another asleep");
        return Some(format!(
            "the wake-up{place} reaches {woken}, of those who sleep on {name}"
        ));
    }
    let withheld = silence::withheld_since(timeline, wake.index, left[0]);
    timeline.blame(wake.index, format!("this leaves {asleep} asleep"));
    let sleeps_again = |&thread: &usize| {
        history
            .after(wake.index)
            .any(|it| it.thread == thread && it.outcome.slept)
    };
    let wasted = match wake.outcome.woken.iter().find(sleeps_again) {
        Some(_) => ", which goes back to sleep",
        None => "",
    };
    let text = format!(
        "the last wake-up on {name}{place} reaches {woken}{wasted}, and nobody wakes {asleep}"
    );
    sentences([withheld, Some(text)])
}

/// After `change`, `sleeper` could go on, and is not woken.
pub(super) fn missing(timeline: &mut Timeline, change: Act, sleeper: usize) -> Option<String> {
    let history = timeline.history();
    let (who, whom) = (timeline.thread(change.thread), timeline.thread(sleeper));
    let what = origins::change(
        timeline,
        change,
        &history.tests_of(sleeper),
        &format!("{whom} sleeps through this"),
    );
    let mut rest = history.rest_of_call(change);
    let ending = rest.find(|it| it.is_return() || it.outcome.slept);
    let text = format!("{who} {what}, while {whom} sleeps");
    let silence = ending.and_then(|it| silence::tell(timeline, it, sleeper));
    sentences([
        Some(text),
        silence.or(Some(format!("nothing wakes {whom}"))),
    ])
}

/// `wake` has no effect, and a later sleeper needs it.
pub(super) fn forgotten(timeline: &mut Timeline, wake: Act) -> Option<String> {
    let history = timeline.history();
    let mut later = history.after(wake.index);
    let sleep = later.rfind(|it| it.outcome.slept && history.could_wake(wake, it.thread))?;
    let (who, whom) = (timeline.thread(wake.thread), timeline.thread(sleep.thread));
    let (here, there) = (timeline.place(wake.index), timeline.place(sleep.index));
    if wake.action == Action::SemaphoreSignal {
        timeline.blame(wake.index, "this signal is lost");
        let name = timeline.quoted(wake.op.object.as_slice());
        return Some(format!(
            "{who} signals {name}{here} while it is still open. A binary semaphore keeps only one \
             signal, so {whom} finds none{there}"
        ));
    }
    timeline.blame(wake.index, format!("too early: {whom} is not asleep yet"));
    let why = decisions::last(timeline, sleep.thread, sleep.index, Some(Decides::Wait));
    let why = why.map(|it| format!(", because {}", it.tell(timeline, "so it sleeps")));
    Some(format!(
        "{who}'s wake-up{here} finds nobody asleep, and is not remembered. {whom} goes to \
         sleep{there} all the same{}",
        why.unwrap_or_default()
    ))
}

/// A wake-up by name that goes by an entry which a finished call has left behind.
pub(super) fn outdated(timeline: &mut Timeline) -> Option<String> {
    let history = timeline.history();
    let (wake, whom, entry, end) = history.all().find_map(|wake| {
        let (Action::Wake(thread), true) = (wake.action, wake.outcome.failed) else {
            return None;
        };
        let whom = timeline.thread(thread);
        let taken = history
            .call_up_to(wake)
            .rfind(|it| history.mentions(*it, whom).is_lt())?;
        let is_entry =
            |it: &Act| it.object() == taken.object() && history.mentions(*it, whom).is_gt();
        let entry = history.before(taken.index).rfind(is_entry)?;
        let mut rest = history.rest_of_call(entry);
        let has_slept = rest.any(|it| it.outcome.slept);
        let end = rest.find(Act::is_return)?;
        (entry.thread == thread && has_slept && end.index < taken.index)
            .then_some((wake, whom, entry, end))
    })?;
    let what = origins::blame_change(timeline, entry, "this entry outlives the wait");
    timeline.mark(end.index, "its entry is still there");
    timeline.mark(wake.index, format!("{whom} waits no longer"));
    Some(format!(
        "{} {what}, and its name is still there after it has been woken and has returned. {} goes \
         by that entry, so the wake-up{} finds nobody",
        timeline.call(entry)?,
        timeline.call(wake)?,
        timeline.place(wake.index)
    ))
}
