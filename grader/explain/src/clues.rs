//! Finds the steps that caused a failure, marks them, and words the advice.
//!
//! Clues explain a verdict and never make one. A clue names a cause only if a [`Cure`] bears it
//! out. Otherwise it gives an account: what the threads found, and who had left it so. The first
//! mark on a step is kept, so the surest clues come first.

mod cures;
mod decisions;
mod edits;
mod gaps;
mod interrupts;
mod ledger;
mod limits;
mod orderings;
mod origins;
mod overtaking;
mod panics;
mod passage;
mod permits;
mod priorities;
mod progress;
mod race;
mod silence;
mod stuck;
mod waiting;
mod waits;
mod wakeups;

pub(crate) use cures::{hint, is_cause};
pub(crate) use race::race;
use synclab_protocol::Block;
use synclab_report::{Failure, FailureKind, Limit, StepKind};
use synclab_sim::{Action, Event, Fault, SETUP, Status, Violation};

use crate::{diagnosis::Cure, prose::sentences, timeline::Timeline};

/// Marks where the rule is broken.
pub(crate) fn violation(timeline: &mut Timeline, violation: &Violation, failure: &mut Failure) {
    for (blamed, why) in &violation.blamed {
        let boundary = timeline.history().all().rfind(|act| {
            use Action::{Call, Remark, Return};
            act.thread == *blamed && matches!(act.action, Call | Return(_) | Remark(_))
        });
        if let Some(act) = boundary {
            timeline.mark(act.index, why);
        }
    }
    progress::frozen(timeline, violation.frozen, failure);
    match violation.waiter {
        Some(victim) if violation.kind == FailureKind::Starvation => {
            progress::starving(timeline, victim, failure);
        }
        _ if timeline.run.cycle_start.is_some() => waits::livelock(timeline, failure),
        Some(waiter) => waits::stuck(timeline, waiter, failure),
        None if violation.kind == FailureKind::TraceMismatch => {}
        None => timeline.mark_last("the rule is broken here"),
    }
}

/// Adds the loop that ran into the limit on steps. Its thread is the one that moved last.
pub(crate) fn endless_loop(timeline: &mut Timeline, line: Option<u32>) {
    let goes_on = |event: &&Event| {
        let standing = event.standings.get(event.thread);
        standing.is_some_and(|it| it.status != Status::Finished)
    };
    let thread = (timeline.events().last().filter(goes_on)).map_or(SETUP, |event| event.thread);
    let step = (StepKind::Spin, "goes round and round".into());
    timeline.append(
        thread,
        step,
        line,
        Some("stopped by the limit on steps".into()),
    );
}

/// Marks the cause of a failure that has its own marks already, and puts it before any advice
/// that the broken rule gives.
pub(crate) fn advise(
    timeline: &mut Timeline,
    fault: &Fault,
    cure: Option<&Cure>,
    failure: &mut Failure,
) {
    if failure.kind == FailureKind::TraceMismatch {
        return;
    }
    let cause = pitfall(timeline).or_else(|| {
        let cure = cure?;
        // An edit has the line to look at first, and the account says what comes of it.
        let edit = cures::edit(timeline, &cure.remedy);
        timeline.knows_cause = edit.is_some();
        let account = edit.as_ref().and_then(|_| account(timeline, fault));
        let cause = edit.or_else(|| cures::cause(timeline, &cure.remedy))?;
        failure.notes.push(cures::evidence(timeline, cure));
        sentences([account, Some(cause)])
    });
    let surprises = [
        orderings::stale_steps(timeline),
        cures::spurious_steps(timeline),
    ];
    let cause = cause.or_else(|| {
        let wrap = limits::account(timeline);
        let account = account(timeline, fault);
        let parts = [wrap, account, ledger::never_written(timeline)];
        let parts = parts.into_iter().chain(surprises);
        sentences(parts)
    });
    if cure.is_none() {
        failure.notes.extend(ledger::notes(timeline));
    }
    failure.help = sentences([cause, failure.help.take()]);
}

/// What the trace says for certain of the thread at fault.
fn account(timeline: &mut Timeline, fault: &Fault) -> Option<String> {
    let violation = match fault {
        Fault::Violation(violation) => violation,
        Fault::Race { earlier, .. } => return race::account(timeline, *earlier),
        Fault::Panic(thread, panic) => return panics::account(timeline, *thread, panic),
        Fault::Limit(Limit::Steps, _) => return stuck::endless(timeline),
        _ => return None,
    };
    if let Some(start) = timeline.run.cycle_start {
        return match (violation.kind, violation.waiter) {
            (FailureKind::Starvation, Some(victim)) => progress::account(timeline, victim, start),
            _ => stuck::cycle(timeline, start),
        };
    }
    if let Some(waiter) = violation.waiter {
        let why = stuck::account(timeline, waiter, violation.kind);
        return sentences([why, origins::in_static(timeline, waiter)]);
    }
    let history = timeline.history();
    let blamed: Vec<_> = violation.blamed.iter().map(|(thread, _)| *thread).collect();
    let has_priorities = timeline.answer.uses.contains(&Block::Priorities);
    let thread = history.halted().or(blamed.last().copied());
    match violation.kind {
        FailureKind::WrongResult if has_priorities => priorities::account(timeline, &blamed),
        // The machine itself objects to a handler's last step.
        FailureKind::Interrupts => interrupts::account(
            timeline,
            thread.or(Some(history.all().next_back()?.thread))?,
        ),
        FailureKind::TooCostly => passage::system_call(timeline, thread?),
        kind => {
            let passed = blamed.iter().find(|&&it| {
                kind == FailureKind::Unfair && !timeline.knows_cause && Some(it) != thread
            });
            let passage = passage::account(timeline, thread?);
            let passed = passed.and_then(|&it| overtaking::account(timeline, it));
            let shared = origins::in_static(timeline, thread?).filter(|_| !has_priorities);
            sentences([passage, passed, shared])
        }
    }
}

/// A line that the schedule runs, and that cannot mean what it seems to.
fn pitfall(timeline: &mut Timeline) -> Option<String> {
    let (act, pitfall) = timeline.history().all().find_map(|act| {
        let line = timeline.line(act.index)?;
        Some((
            act,
            timeline.answer.pitfalls.iter().find(|it| it.line == line)?,
        ))
    })?;
    timeline.blame(act.index, &pitfall.mark);
    Some(format!("at line {}, {}", pitfall.line, pitfall.help))
}
