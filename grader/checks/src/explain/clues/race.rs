//! A data race: both accesses, and the ordering that is missing between them.

use synclab_report::{Failure, FailureKind};
use synclab_sim::{Action, ObjectId, Op, Outcome, acquires, releases};

use super::steps;
use crate::explain::{Timeline, at_line};

pub(in crate::explain) fn race(
    timeline: &mut Timeline,
    object: ObjectId,
    earlier: usize,
) -> Failure {
    let events = timeline.events();
    let later = events.len() - 1;
    let earlier = earlier.min(later);
    let name = timeline.quoted(&[object]);
    let [first, second] = [earlier, later].map(|index| {
        let reads = events[index]
            .step()
            .is_some_and(|(op, _)| op.action == Action::Read);
        let thread = timeline.thread(events[index].thread);
        (
            format!("{thread}'s {}", if reads { "read" } else { "write" }),
            at_line(timeline.line(index)),
        )
    });
    let message = format!(
        "nothing orders {} of {name}{} before {}{}",
        first.0, first.1, second.0, second.1
    );
    let mut failure = Failure::new(FailureKind::DataRace, message);
    timeline.mark(earlier, "the first access");
    timeline.mark(later, format!("races with {}", first.0));
    failure.help = Some(missing_ordering(timeline, earlier, later).unwrap_or_else(|| {
        format!("touch {name} only inside a critical section, and leave a `with` or `with_mut` closure before that ends")
    }));
    failure
}

/// Looks for an atomic that carried the news from one thread to the other, too weakly.
fn missing_ordering(timeline: &mut Timeline, earlier: usize, later: usize) -> Option<String> {
    let events = timeline.events();
    let (sender, receiver) = (events[earlier].thread, events[later].thread);
    let between = steps(events)
        .filter(|&(index, ..)| earlier < index && index < later && timeline.config.weak_memory);
    let reads = |op: &Op| op.action.is_atomic_access() && !matches!(op.action, Action::Store(..));
    let ((store, store_op), (load, load_op, outcome)) = between
        .clone()
        .rev()
        .filter(|&(_, thread, op, _)| thread == receiver && reads(op))
        .find_map(|(load, _, load_op, outcome)| {
            let (store, _, store_op, _) =
                between.clone().rfind(|&(index, thread, op, written)| {
                    index < load
                        && thread == sender
                        && op.object == load_op.object
                        && written.written.is_some()
                })?;
            outcome
                .newer
                .is_none()
                .then_some(((store, store_op), (load, load_op, outcome)))
        })?;
    let has_fence = |of: usize, range: std::ops::Range<usize>, suffices: fn(_) -> bool| {
        let mut fences = between
            .clone()
            .filter(|(index, thread, ..)| *thread == of && range.contains(index));
        fences.any(|(_, _, op, _)| matches!(op.action, Action::Fence(order) if suffices(order)))
    };
    let is_released = store_op.action.ordering().is_none_or(releases)
        || has_fence(sender, earlier..store, releases);
    let is_acquired = acquired_by(load_op, outcome) || has_fence(receiver, load..later, acquires);

    let name = timeline.quoted(load_op.object.as_slice());
    let mut needs = Vec::new();
    if !is_released {
        timeline.mark(store, "this releases nothing");
        let place = at_line(timeline.line(store));
        needs.push(format!(
            "the write of {name}{place} needs `Release`, or a release fence before it"
        ));
    }
    if !is_acquired {
        timeline.mark(load, "this acquires nothing");
        let place = at_line(timeline.line(load));
        needs.push(format!(
            "the read of {name}{place} needs `Acquire`, or an acquire fence after it"
        ));
    }
    (!needs.is_empty()).then(|| needs.join("; "))
}

fn acquired_by(op: &Op, outcome: &Outcome) -> bool {
    match op.action {
        Action::CompareExchange { failure, .. } if outcome.failed => acquires(failure),
        action => action.ordering().is_some_and(acquires),
    }
}
