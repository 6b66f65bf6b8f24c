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
mod results;
mod retries;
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

const NO_CAUSE: &str = "no one line is shown to be wrong: the marks tell how the failure comes \
                        about, and the mistake may be in a line that has none";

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
    let cause = cause(timeline, fault, cure, &mut failure.notes);
    let surprises = [
        orderings::stale_steps(timeline),
        cures::spurious_steps(timeline),
    ];
    let help = cause.or_else(|| {
        let wrap = limits::account(timeline);
        let account = retries::skipped_write(timeline).or_else(|| account(timeline, fault));
        let unwritten = ledger::never_written(timeline);
        // An account that follows the data passes through lines that are right.
        let is_direct = timeline.decisive_reads.is_empty() && shows_itself(failure.kind);
        let is_open = account.is_some() && wrap.is_none() && unwritten.is_none() && !is_direct;
        failure.notes.extend(ledger::notes(timeline));
        failure.notes.extend(is_open.then(|| NO_CAUSE.into()));
        sentences([wrap, account, unwritten].into_iter().chain(surprises))
    });
    failure.help = sentences([help, failure.help.take()]);
}

/// The mistake, if the text or the trace shows it, or `cure` bears it out.
fn cause(
    timeline: &mut Timeline,
    fault: &Fault,
    cure: Option<&Cure>,
    notes: &mut Vec<String>,
) -> Option<String> {
    if let Some(pitfall) = pitfall(timeline) {
        return Some(pitfall);
    }
    // An edit has the line to look at first, and the account says what comes of it.
    if let Some((cure, edit)) = cure.and_then(|it| Some((it, cures::edit(timeline, &it.remedy)?))) {
        timeline.knows_cause = true;
        let account = account(timeline, fault).map(|it| format!("in this schedule, {it}"));
        notes.push(cures::evidence(timeline, cure));
        return sentences([Some(edit), account]);
    }
    let mut tried = |timeline: &mut Timeline| {
        let cause = cures::cause(timeline, &cure?.remedy)?;
        notes.push(cures::evidence(timeline, cure?));
        Some(cause)
    };
    // To wake more threads only hides an outdated entry.
    (wakeups::outdated(timeline).or_else(|| tried(timeline)))
        .or_else(|| retries::idle(timeline))
        .or_else(|| panics::half_done(timeline))
}

/// Whether the steps at which such a failure happens are themselves at fault, as a rule.
fn shows_itself(kind: FailureKind) -> bool {
    use FailureKind::{BusyWait, Deadlock, Interrupts, Livelock, Panic, TooCostly};
    matches!(
        kind,
        BusyWait | Deadlock | Interrupts | Livelock | Panic | TooCostly
    )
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
