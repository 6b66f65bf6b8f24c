//! The call that could have woken a sleeper, and does not.

use synclab_sim::{Action, Status, Wait, aside::Decides};

use super::{
    decisions::{self, Decision},
    origins,
};
use crate::{history::Act, prose::sentences, timeline::Timeline};

/// Tells of the likeliest such call to end after the event `since`: one that wakes the like of
/// `sleeper`, or else one that decides against a wake-up, or else the last.
pub(super) fn since(timeline: &mut Timeline, since: usize, sleeper: usize) -> Option<String> {
    let history = timeline.history();
    let awaited = history
        .status(sleeper)
        .filter(|_| !timeline.knows_cause)?
        .object();
    let is_kin = |wake: Act| match (awaited, wake.op.object) {
        (Some(a), Some(b)) => history.0.origins[a.0].created == history.0.origins[b.0].created,
        _ => {
            matches!(wake.action, Action::Wake(_))
                && history.status(sleeper) == Some(Status::Asleep(Wait::Wake))
        }
    };
    let rank = |end: &Act| match last_wake(timeline, *end) {
        _ if withheld(timeline, *end, sleeper).is_some() => Some(4),
        Some(wake) if is_kin(wake) => Some(3),
        _ if skipped(timeline, *end).is_some() => Some(2),
        Some(_) => Some(1),
        // A call that only goes to sleep was never meant to wake anybody.
        None => end.is_return().then_some(0),
    };
    let ranked = ends(timeline, since, sleeper).filter_map(|it| Some((rank(&it)?, it)));
    let (_, end) = ranked.max_by_key(|it| it.0)?;
    tell(timeline, end, sleeper)
}

/// Tells of the last call after the event `since` that has a wake-up for the like of `sleeper`,
/// and decides against it.
pub(super) fn withheld_since(
    timeline: &mut Timeline,
    since: usize,
    sleeper: usize,
) -> Option<String> {
    let is_withheld =
        |it: &Act| withheld(timeline, *it, sleeper).is_some_and(|it| it.event > since);
    let end = ends(timeline, since, sleeper).filter(is_withheld).last()?;
    tell(timeline, end, sleeper)
}

/// The last steps of the other threads' calls, as far as those get after the event `since`.
pub(super) fn ends<'a>(
    timeline: &Timeline<'a>,
    since: usize,
    except: usize,
) -> impl Iterator<Item = Act<'a>> + use<'a> {
    let history = timeline.history();
    let is_end = move |it: &Act| {
        it.is_return() || it.outcome.slept && history.rest_of_call(*it).next().is_none()
    };
    history
        .after(since)
        .filter(move |it| it.thread != except)
        .filter(is_end)
}

fn last_wake<'a>(timeline: &Timeline<'a>, end: Act) -> Option<Act<'a>> {
    let history = timeline.history();
    (history.call_up_to(end)).rfind(|it| it.is_wake() && !history.is_lock_release(*it))
}

/// The test after which `end`'s call makes no wake-up, though one of its branches has one.
pub(super) fn skipped(timeline: &Timeline, end: Act) -> Option<Decision> {
    let test = decisions::last(timeline, end.thread, end.index, Some(Decides::Wake))?;
    last_wake(timeline, end)
        .is_none_or(|it| it.index <= test.event)
        .then_some(test)
}

/// The test after which `end`'s call makes no wake-up where `sleeper` sleeps, if it has at another
/// time led to one.
fn withheld(timeline: &Timeline, end: Act, sleeper: usize) -> Option<Decision> {
    let history = timeline.history();
    let test = decisions::last(timeline, end.thread, end.index, Some(Decides::Wake))?;
    let reaches = |it: Act| it.index > test.event && history.could_wake(it, sleeper);
    if history.call_up_to(end).any(reaches) {
        return None;
    }
    let led_to = |wake: Act| {
        let before = decisions::last(timeline, wake.thread, wake.index - 1, Some(Decides::Wake));
        before.is_some_and(|it| it.repeats(&test))
    };
    let mut wakes = history.all().filter(|it| history.could_wake(*it, sleeper));
    wakes.any(led_to).then_some(test)
}

/// Says that the call which ends with `end` does not wake `sleeper`, and what it does instead.
pub(super) fn tell(timeline: &mut Timeline, end: Act, sleeper: usize) -> Option<String> {
    let history = timeline.history();
    let (caller, whom) = (timeline.call(end)?, timeline.thread(sleeper));
    let detail = if let Some(test) = skipped(timeline, end) {
        format!(
            ", since {}",
            test.account(timeline, "so no wake-up follows")
        )
    } else if let Some(wake) = last_wake(timeline, end) {
        let (name, place) = (
            timeline.quoted(wake.op.object.as_slice()),
            timeline.place(wake.index),
        );
        timeline.blame(wake.index, format!("this does not reach {whom}"));
        let fate = match wake.outcome.woken.iter().next() {
            _ if !name.is_empty() && !history.could_wake(wake, sleeper) => format!("is on {name}"),
            Some(other) if other != sleeper => format!("goes to {}", timeline.thread(other)),
            _ if history.could_wake(wake, sleeper) => format!("comes before {whom}'s last sleep"),
            _ => match wake.action {
                Action::Wake(other) => format!("is for {}", timeline.thread(other)),
                _ => return None,
            },
        };
        let test = decisions::last(timeline, end.thread, wake.index - 1, Some(Decides::Wake));
        // A test can choose where a wake-up goes, but not who of those that sleep there gets it.
        let why = test
            .filter(|_| !history.could_wake(wake, sleeper))
            .map(|it| {
                format!(
                    ", since {}",
                    it.account(timeline, "so the wake-up goes this way")
                )
            });
        format!(": its wake-up{place} {fate}{}", why.unwrap_or_default())
    } else {
        timeline.blame_call(end, "there is no wake-up");
        ", or anybody else".into()
    };
    timeline.mark(end.index, format!("without waking {whom}"));
    sentences([
        Some(format!("{caller} does not wake {whom}{detail}")),
        unrecorded(timeline, sleeper),
    ])
}

/// For a thread that only a wake-up by name can reach: that it has left its name nowhere, or who
/// has taken the name away.
fn unrecorded(timeline: &mut Timeline, sleeper: usize) -> Option<String> {
    let (history, own) = (timeline.history(), timeline.own_steps(sleeper));
    let (who, &sleep) = (timeline.thread(sleeper), own.last()?);
    if history.status(sleeper) != Some(Status::Asleep(Wait::Wake)) {
        return None;
    }
    let records = |it: &Act| {
        history
            .changes(*it)
            .is_some_and(|it| !history.is_bare_lock(it))
    };
    if !own.iter().any(records) {
        let call = timeline.call(sleep)?;
        return Some(format!(
            "{call} changes no data before it sleeps, so nothing tells that it waits"
        ));
    }
    let last = history
        .after(sleep.index)
        .rfind(|it| history.mentions(*it, who).is_ne());
    let erasure = last.filter(|it| history.mentions(*it, who).is_lt())?;
    let what = origins::change(timeline, erasure, &[], &format!("this forgets {who}"));
    Some(format!(
        "{} {what}, which takes {who}'s name out of it",
        timeline.call(erasure)?
    ))
}
