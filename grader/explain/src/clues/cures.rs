//! What a cure says of the cause, how far it was tried, and the hint that spells it out.

use synclab_sim::{Action, aside::Decides};

use super::{decisions, edits, gaps, orderings, wakeups};
use crate::{
    diagnosis::{Cure, Remedy},
    prose::{count, sentences},
    timeline::Timeline,
};

/// Whether `remedy` undoes a mistake, and does not only keep it from showing.
pub(crate) fn is_cause(timeline: &Timeline, remedy: &Remedy) -> bool {
    match *remedy {
        Remedy::Join {
            first,
            last,
            last_event,
        } => (timeline.history().at(first))
            .is_some_and(|it| gaps::is_mistake(timeline, it, last, last_event)),
        _ => true,
    }
}

/// Marks where `remedy` edits the answer's text, if it does, and says what seems wrong there.
pub(super) fn edit(timeline: &mut Timeline, remedy: &Remedy) -> Option<String> {
    match remedy {
        Remedy::Parts(parts) => edits::wrong_part(timeline, parts),
        Remedy::Statement(stretches) => edits::missing_statement(timeline, stretches),
        _ => None,
    }
}

/// Marks the steps that `remedy` changes, and says what is wrong with them.
pub(super) fn cause(timeline: &mut Timeline, remedy: &Remedy) -> Option<String> {
    let history = timeline.history();
    match *remedy {
        Remedy::NoSpurious => spurious_steps(timeline),
        Remedy::Orderings(ref changes) => orderings::cause(timeline, changes),
        Remedy::Join {
            first,
            last,
            last_event,
        } => gaps::cause(timeline, history.at(first)?, last, last_event),
        Remedy::WakeAll(wake) => wakeups::too_few(timeline, history.at(wake)?),
        Remedy::WakeAfter(change, sleeper) => {
            wakeups::missing(timeline, history.at(change)?, sleeper)
        }
        Remedy::Remember(wake) => wakeups::forgotten(timeline, history.at(wake)?),
        Remedy::Parts(_) | Remedy::Statement(_) => None,
    }
}

/// The experiment, and no more than its search covered.
pub(super) fn evidence(timeline: &Timeline, cure: &Cure) -> String {
    let change = match cure.remedy {
        Remedy::NoSpurious => "with nothing spurious".into(),
        Remedy::Orderings(_) => "with a stronger order at the marked steps".into(),
        Remedy::Join { first, last, .. } => {
            format!("with no other thread {}", gaps::span(timeline, first, last))
        }
        Remedy::WakeAll(_) => "with wake-ups that reach every sleeper".into(),
        Remedy::WakeAfter(..) => "with a wake-up at that point".into(),
        Remedy::Remember(_) => "with that wake-up remembered".into(),
        Remedy::Parts(_) | Remedy::Statement(_) => {
            let sample = count(cure.coverage.schedules as usize, "schedule");
            return format!(
                "tried: with the edit that the help tells of, a sample of {sample} of these and other calls has no failure"
            );
        }
    };
    let schedules = cure.coverage.schedules as usize;
    let result = match cure.coverage.complete {
        true => "no schedule of these calls fails".into(),
        false => format!(
            "a sample of {} of these calls has no failure",
            count(schedules, "schedule")
        ),
    };
    let machine = match cure.set_aside {
        [true, true] => " (weak orderings and spurious events aside)",
        [true, false] => " (weak orderings aside)",
        [false, true] => " (spurious events aside)",
        [false, false] => "",
    };
    format!("tried: {change}, {result}{machine}")
}

/// What to change. A report leaves that to the student.
pub(crate) fn hint(timeline: &Timeline, cure: &Cure) -> Option<String> {
    let history = timeline.history();
    let fix = match cure.remedy {
        Remedy::NoSpurious => {
            let spurious = history.all().rfind(|act| act.outcome.spurious);
            let place = spurious
                .map(|act| timeline.place(act.index))
                .unwrap_or_default();
            match spurious.map(|act| act.action) {
                Some(Action::CondvarWait(_)) => format!(
                    "put the `wait`{place} in a loop that tests something in the mutex's data, \
                     which only a real wake-up changes"
                ),
                _ => format!("go by whether the step{place} succeeds, and repeat it until it does"),
            }
        }
        Remedy::Orderings(ref changes) => orderings::hint(timeline, changes),
        Remedy::Join { first, last, .. } => format!(
            "keep other threads out {}: find one operation that does both, keep one lock over \
             both, or order them so that the gap does no harm",
            gaps::span(timeline, first, last)
        ),
        Remedy::WakeAll(wake) => format!(
            "let wake-ups like the one{} reach every sleeper, or see to it that the one who is \
             woken can go on and passes the wake-up on",
            timeline.place(wake)
        ),
        Remedy::WakeAfter(change, sleeper) => format!(
            "after the change{}, wake those who sleep where {} does",
            timeline.place_of_change(change),
            timeline.thread(sleeper)
        ),
        Remedy::Remember(wake) => format!(
            "record in your own data that the wake-up{} has happened, and look at that before \
             going to sleep",
            timeline.place(wake)
        ),
        Remedy::Parts(ref parts) => edits::part_hint(timeline, parts)?,
        Remedy::Statement(ref stretches) => edits::statement_hint(timeline, stretches)?,
    };
    Some(format!("{fix} ({})", evidence(timeline, cure)))
}

/// Marks what happens for no reason, and says what the last such thread makes of it.
pub(super) fn spurious_steps(timeline: &mut Timeline) -> Option<String> {
    let history = timeline.history();
    let mut last = None;
    for act in history.all().filter(|act| act.outcome.spurious) {
        let name = timeline.quoted(act.op.object.as_slice());
        let is_wait = matches!(act.action, Action::CondvarWait(_));
        let verb = if is_wait { "notified" } else { "changed" };
        timeline.mark(act.index, format!("nobody {verb} {name}"));
        last = Some((act, is_wait, name));
    }
    let (act, is_wait, name) = last?;
    timeline.blame(act.index, "");
    let (who, place) = (timeline.thread(act.thread), timeline.place(act.index));
    let surprise = match is_wait {
        true => format!("{who}'s `wait`{place} returns with no notification, as it may"),
        false => format!("{who}'s write of {name}{place} fails for no reason, as a weak one may"),
    };
    let is_retried = history
        .rest_of_call(act)
        .any(|it| it.op.place() == act.op.place());
    let next = decisions::first_after(timeline, act);
    if !is_retried && next.is_none() && is_wait {
        let before = decisions::last(timeline, act.thread, act.index, Some(Decides::Wait));
        before.inspect(|it| drop(it.tell(timeline, "this is not tested again")));
    }
    let reaction = match next {
        _ if is_retried => None,
        Some(next) => Some(format!(
            "{who} goes on because {}",
            next.tell(timeline, "so it goes on")
        )),
        None if is_wait => Some(format!("{who} goes on without testing its condition again")),
        None => Some(format!("{who} does not try it again")),
    };
    sentences([Some(surprise), reaction])
}
