//! Where a semaphore's permits come from and go, and who has a mutex.

use synclab_sim::{Action, Blueprint, ObjectId};

use super::{origins, silence, waiting::Waiting};
use crate::{
    history::Act,
    place::at_line,
    prose::{count, sentences},
    timeline::Timeline,
};

/// Who has the `object` that `own` waits for, or why it has no permit.
pub(super) fn lacking(timeline: &mut Timeline, own: &Waiting, object: ObjectId) -> Option<String> {
    let history = timeline.history();
    let (who, name) = (timeline.thread(own.thread), timeline.quoted(&[object]));
    let waits = format!("{who} waits for {name}{}", at_line(own.line));
    let uses = history.all().filter(|it| it.is_on(object));
    if let Some(lost) = uses
        .clone()
        .rfind(|it| it.action == Action::SemaphoreSignal && it.outcome.failed)
    {
        timeline.blame(lost.index, "this signal is lost");
        return Some(format!(
            "{waits}. {} signals it{} while it is still open, and a binary semaphore keeps only one signal",
            timeline.call(lost)?,
            timeline.place(lost.index)
        ));
    }
    let since = uses
        .clone()
        .rfind(|it| it.index < own.last)
        .map_or(own.last, |it| it.index);
    let permits = initial(history.blueprint(object));
    let holder = own.taken.filter(|it| history.takes_lock(*it));
    let end = holder.map(|it| history.rest_of_call(it).find(Act::is_return));
    // Nobody else is to signal a lock whose holder is still in its call.
    let since = end
        .map_or(Some(since), |end| Some(end?.index))
        .filter(|_| permits.is_some());
    let silence = since.and_then(|since| silence::since(timeline, since, own.thread));
    let state = match (holder, permits) {
        (Some(taken), _) => {
            let holder = timeline.thread(taken.thread);
            timeline.mark(taken.index, format!("{holder} holds {name} from here"));
            let still = match end.flatten() {
                None => "still holds it".into(),
                Some(end) => {
                    let test = silence::skipped(timeline, end);
                    let why = test.map(|it| {
                        format!(", since {}", it.account(timeline, "so no signal follows"))
                    });
                    format!("returned without giving it back{}", why.unwrap_or_default())
                }
            };
            Some(format!(
                "{} took it{}, and {still}",
                timeline.call(taken)?,
                timeline.place(taken.index)
            ))
        }
        (_, Some(permits)) if !history.is_folded(object, 0..timeline.events().len()) => {
            let tally =
                |action, noun| count(uses.clone().filter(|it| it.action == action).count(), noun);
            let (signals, waits) = (
                tally(Action::SemaphoreSignal, "signal"),
                tally(Action::SemaphoreWait, "wait"),
            );
            let start = match silence.is_none() || permits > 0 {
                true => start(timeline, uses.clone().next()?)?,
                false => "starts with no permit".into(),
            };
            Some(format!("{name} {start}, and has had {waits} and {signals}"))
        }
        _ => None,
    };
    sentences([Some(waits), state, silence])
}

/// The permit that `pass` takes without sleeping.
pub(super) fn origin(timeline: &mut Timeline, pass: Act) -> Option<String> {
    let (history, object) = (timeline.history(), pass.op.object?);
    let mut earlier = history.before(pass.index).filter(|it| it.is_on(object));
    let adds = |it: &Act| {
        it.action == Action::SemaphoreSignal && !it.outcome.failed && it.outcome.woken.is_empty()
    };
    let Some(signal) = earlier.rfind(adds) else {
        return Some(format!(
            "a permit that was there from the start: it {}",
            start(timeline, pass)?
        ));
    };
    timeline.blame(
        signal.index,
        format!("this lets {} through", timeline.thread(pass.thread)),
    );
    Some(format!(
        "the permit that {} left{}",
        timeline.call(signal)?,
        timeline.place(signal.index)
    ))
}

/// How many permits a semaphore starts with.
fn initial(blueprint: Blueprint) -> Option<usize> {
    match blueprint {
        Blueprint::Semaphore(permits) => Some(permits),
        Blueprint::BinarySemaphore(is_open) => Some(is_open.into()),
        _ => None,
    }
}

/// `starts with 2 permits (line 14)`, of the semaphore that `user` acts on.
pub(super) fn start(timeline: &mut Timeline, user: Act) -> Option<String> {
    let object = user.op.object?;
    let permits = initial(timeline.history().blueprint(object))?;
    let place = origins::mark_start(timeline, user, object, &permits.to_string());
    Some(format!("starts with {}{place}", count(permits, "permit")))
}
