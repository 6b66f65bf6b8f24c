//! A data race: both accesses, and where each stands in its call.

use synclab_report::{Failure, FailureKind};
use synclab_sim::{Action, Blueprint, ObjectId};

use super::{passage, permits};
use crate::{history::Act, prose::sentences, timeline::Timeline, wording::deed};

pub(crate) fn race(timeline: &mut Timeline, object: ObjectId, earlier: usize) -> Failure {
    let events = timeline.events();
    let later = events.len() - 1;
    let earlier = earlier.min(later);
    let name = timeline.quoted(&[object]);
    let [first, second] = [earlier, later].map(|index| access(timeline, index));
    let [here, there] = [earlier, later].map(|index| timeline.place(index));
    let message = format!("nothing orders {first} of {name}{here} before {second}{there}");
    let mut failure = Failure::new(FailureKind::DataRace, message);
    timeline.mark(earlier, "the first access");
    timeline.mark(later, format!("races with {first}"));
    if here.is_empty() && there.is_empty() {
        let note = format!("{name} is not in your file: it stands for what your callers share");
        failure.notes.push(note);
    }
    failure
}

/// `A's read`.
fn access(timeline: &Timeline, event: usize) -> String {
    let reads = (timeline.history().at(event)).is_some_and(|act| act.action == Action::Read);
    let thread = timeline.thread(timeline.events()[event].thread);
    format!("{thread}'s {}", if reads { "read" } else { "write" })
}

/// Says how each access stands to the synchronization around it.
pub(super) fn account(timeline: &mut Timeline, earlier: usize) -> Option<String> {
    let history = timeline.history();
    let (first, second) = (history.at(earlier)?, history.all().next_back()?);
    if let Some(text) = unfinished(timeline, first) {
        return Some(text);
    }
    if !timeline.is_answers(first) && !timeline.is_answers(second) {
        return passage::account(timeline, second.thread);
    }
    let last_sync = |act| history.call_up_to(act).rfind(Act::is_sync);
    if let Some((a, b)) = last_sync(first).zip(last_sync(second))
        && [a, b]
            .iter()
            .all(|it| it.action == Action::SemaphoreWait && !it.outcome.slept)
        && a.op.object == b.op.object
        && a.op
            .object
            .is_some_and(|it| matches!(history.blueprint(it), Blueprint::Semaphore(2..)))
        && let Some(start) = permits::start(timeline, b)
    {
        let ([one, other], name) = (
            [a, b].map(|it| timeline.thread(it.thread)),
            timeline.quoted(b.op.object.as_slice()),
        );
        return Some(format!(
            "{one} and {other} are both past {name}, which {start}, so it does not keep them apart"
        ));
    }
    let standings = [first, second].map(|it| standing(timeline, it));
    let rule = "two accesses, of which one writes, need something between them: a lock, a \
                wake-up, or a release and an acquire";
    sentences(standings.into_iter().chain([Some(rule.into())]))
}

/// A thread that sleeps, or lets another in, while the closure of its `access` runs.
fn unfinished(timeline: &mut Timeline, access: Act) -> Option<String> {
    let own = timeline
        .history()
        .after(access.index)
        .filter(|it| it.thread == access.thread);
    let inside = own.take_while(|it| it.event.within == access.op.object);
    let inside: Vec<_> = inside.collect();
    let step = *inside
        .iter()
        .find(|it| it.outcome.slept)
        .or(inside.iter().rfind(|it| it.is_sync()))?;
    let (who, name) = (
        timeline.thread(access.thread),
        timeline.quoted(access.op.object.as_slice()),
    );
    timeline.blame(step.index, format!("still inside the access to {name}"));
    let verb = if step.outcome.slept {
        "sleeps".into()
    } else {
        deed(timeline, step.op)
    };
    Some(format!(
        "{who} {verb}{} in the middle of its access to {name}{}: an access lasts until the closure \
         of `with` or `with_mut` returns",
        timeline.place(step.index),
        timeline.place(access.index)
    ))
}

/// The last step of its call before `act` that can order anything.
fn standing(timeline: &mut Timeline, act: Act) -> Option<String> {
    let subject = format!(
        "{}{}",
        access(timeline, act.index),
        timeline.place(act.index)
    );
    let call = timeline.history().call_of(act)?.event.text.clone()?;
    let mut earlier = timeline.history().call_up_to(act);
    let Some(sync) = earlier.rfind(|it| it.is_sync() && timeline.is_answers(*it)) else {
        timeline.blame(act.index, "");
        return Some(format!(
            "{subject} comes before {call} has synchronized with anything"
        ));
    };
    let (deed, place) = (deed(timeline, sync.op), timeline.place(sync.index));
    let gives_way = sync.is_wake()
        || matches!(
            sync.action,
            Action::Store(..) | Action::Unlock | Action::Interrupts(true)
        );
    if gives_way {
        timeline.blame(act.index, "");
        timeline.mark(sync.index, "the access comes only after this");
        return Some(format!("{subject} comes only after it {deed}{place}"));
    }
    Some(format!("{subject} follows the step that {deed}{place}"))
}
