//! Finds the steps that caused a failure, and marks them. Clues explain a verdict and never make
//! one.

mod race;
mod waits;

pub(super) use race::race;
use synclab_report::{Failure, FailureKind};
use synclab_sim::{Action, Event, Op, Outcome, Violation};

use super::{Timeline, at_line};

/// The single steps of a trace, each with its index and its thread.
fn steps(
    events: &[Event],
) -> impl DoubleEndedIterator<Item = (usize, usize, &Op, &Outcome)> + Clone {
    events.iter().enumerate().filter_map(|(index, event)| {
        let (op, outcome) = event.step()?;
        Some((index, event.thread, op, outcome))
    })
}

pub(super) fn violation(timeline: &mut Timeline, violation: &Violation, failure: &mut Failure) {
    for (blamed, why) in &violation.blamed {
        let is_boundary = |op: &Op| {
            matches!(
                op.action,
                Action::Call | Action::Return(_) | Action::Remark(_)
            )
        };
        if let Some((index, ..)) = steps(timeline.events())
            .rfind(|&(_, thread, op, _)| thread == *blamed && is_boundary(op))
        {
            timeline.mark(index, why);
        }
    }
    match violation.waiter {
        _ if timeline.run.cycle_start.is_some() => waits::livelock(timeline, failure),
        Some(waiter) => waits::stuck(timeline, waiter, failure),
        None if violation.kind == FailureKind::TraceMismatch => {}
        None => {
            timeline.mark_last("the rule is broken here");
            if matches!(
                violation.kind,
                FailureKind::MutualExclusion | FailureKind::WrongResult
            ) {
                check_then_act(timeline, failure);
            }
        }
    }
}

/// Marks what the machine did that a beginner would not expect of it.
pub(super) fn surprises(timeline: &mut Timeline, failure: &mut Failure) {
    let events = timeline.events();
    for (index, _, op, outcome) in steps(events) {
        let name = timeline.quoted(op.object.as_slice());
        if let Some((newer, store)) = outcome
            .newer
            .and_then(|newer| Some((newer, events.get(newer)?)))
        {
            let (writer, place) = (timeline.thread(store.thread), at_line(timeline.line(newer)));
            let written = store.step().and_then(|(_, outcome)| outcome.written);
            let value = written
                .map(|value| format!(" of {}", timeline.scalar(op, value)))
                .unwrap_or_default();
            let why = match op.action {
                Action::Load(_) => format!("misses {writer}'s newer store{value}{place}"),
                _ => format!("takes effect before {writer}'s store{value}{place}"),
            };
            timeline.mark(index, why);
            let note = format!(
                "nothing orders the two accesses to {name}, so the memory model lets them cross"
            );
            if !failure.notes.contains(&note) {
                failure.notes.push(note);
            }
            failure.help.get_or_insert(
                "a store is sure to be seen only after a release that the reader acquired, or by `SeqCst` \
                 accesses or `SeqCst` fences in both threads"
                    .into(),
            );
        }
        if outcome.spurious {
            let (why, help) = match op.action {
                Action::CondvarWait(_) => (
                    format!("nobody notified {name}"),
                    "`wait` may return for no reason, so test the condition again in a loop",
                ),
                _ => (
                    format!("nobody changed {name}"),
                    "`compare_exchange_weak` and `store_conditional` may fail for no reason, so retry them",
                ),
            };
            timeline.mark(index, why);
            failure.help = Some(help.into());
        }
    }
}

/// Marks a store that goes by a load which another thread has outdated.
fn check_then_act(timeline: &mut Timeline, failure: &mut Failure) {
    let all = steps(timeline.events());
    let gap = all
        .clone()
        .rev()
        .filter(|(_, _, op, _)| matches!(op.action, Action::Store(..)))
        .find_map(|(store, thread, op, _)| {
            let mut earlier = all.clone().rev().skip_while(|&(index, ..)| index >= store);
            let (load, _, own, _) = earlier.clone().find(|&(_, other, own, _)| {
                other == thread && (own.object == op.object || own.action == Action::Call)
            })?;
            let (write, writer, ..) = earlier.find(|&(_, other, foreign, outcome)| {
                other != thread && foreign.object == op.object && outcome.written.is_some()
            })?;
            (matches!(own.action, Action::Load(_)) && write > load)
                .then_some((load, store, writer, op))
        });
    if let Some((load, store, writer, op)) = gap {
        let (name, writer) = (
            timeline.quoted(op.object.as_slice()),
            timeline.thread(writer),
        );
        timeline.mark(load, "looks here...");
        timeline.mark(store, format!("...but {writer} has written {name} since"));
        failure.help.get_or_insert(
            "a load and a store are two steps, and another thread can run between them".into(),
        );
    }
}
