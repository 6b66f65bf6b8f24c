//! Runs a task's checks, and turns what they found into points.

use anyhow::{Context, Result};
use synclab_admit::{Place, Refusal};
use synclab_course::{CheckSpec, Task};
use synclab_protocol::{Action, Outcome, Response};
use synclab_report::{
    CheckReport, CheckStatus, Coverage, Engine, FailureKind, TaskReport, TaskStatus,
};

use crate::program::unexpected;
use crate::verdict::{Stop, skipped};
use crate::{Answer, Program, needs};

pub fn score(
    program: &Program,
    task: &Task,
    answer: &Answer,
    seed: u64,
    has_idle_core: impl Fn() -> bool + Sync,
) -> Result<TaskReport, Stop> {
    let needs: Vec<_> = (0..task.checks.len())
        .map(|it| task.needs(it).collect())
        .collect();
    let outcomes = needs::run_all(
        &needs,
        |index, is_wanted| {
            run(
                program,
                task,
                &task.checks[index],
                seed,
                Evidence::Shrunk,
                is_wanted,
            )
        },
        |result| matches!(result, Ok(Outcome { failure: None, .. })),
        has_idle_core,
    );
    let outcomes = outcomes.into_iter().map(Option::transpose);
    let outcomes = outcomes.collect::<Result<_, _>>()?;
    Ok(add_up(task, answer, outcomes))
}

/// The report on `outcomes`, one for each check. A check without one is skipped.
pub fn add_up(task: &Task, answer: &Answer, outcomes: Vec<Option<Outcome>>) -> TaskReport {
    let is_grave = outcomes.iter().flatten().any(|outcome| {
        let kind = outcome.failure.as_ref().map(|failure| failure.kind);
        kind.is_some_and(FailureKind::is_grave) && !outcome.needs_weak_memory
    });
    let (mut checks, mut is_unfinished) = (Vec::new(), false);
    for (check, outcome) in task.checks.iter().zip(outcomes) {
        is_unfinished |= outcome.as_ref().is_some_and(|outcome| outcome.unfinished);
        checks.push(outcome.map_or_else(|| skipped(check), |outcome| judged(check, outcome)));
    }
    if let Some(cap) = task.grave_fault_cap().filter(|_| is_grave) {
        hold_back(&mut checks, cap);
    }
    let score = checks.iter().map(|check| check.score).sum();
    let status = if checks
        .iter()
        .all(|check| check.status == CheckStatus::Passed)
    {
        TaskStatus::Passed
    } else if score == 0 && is_unfinished {
        TaskStatus::NotStarted
    } else {
        TaskStatus::Failed
    };
    let mut steps = checks
        .iter()
        .flat_map(|check| &check.failure)
        .flat_map(|f| &f.steps);
    let source = match steps.any(|step| step.line.is_some()) {
        true => answer
            .text()
            .unwrap_or_default()
            .lines()
            .map(str::to_owned)
            .collect(),
        false => Vec::new(),
    };
    TaskReport {
        id: task.id.clone(),
        status,
        score,
        max_score: task.max_score(),
        file: answer.path.clone(),
        message: None,
        warnings: Vec::new(),
        checks,
        source,
    }
}

/// Takes points from the checks that passed until `cap` are left: the last first, and hidden ones
/// before those that the student sees.
fn hold_back(checks: &mut [CheckReport], cap: u32) {
    let mut excess = (checks.iter().map(|it| it.score).sum::<u32>()).saturating_sub(cap);
    let (hidden, open): (Vec<_>, Vec<_>) = checks.iter_mut().rev().partition(|it| it.hidden);
    for check in hidden.into_iter().chain(open) {
        let taken = excess.min(check.score);
        check.score -= taken;
        excess -= taken;
    }
}

/// How much work goes into a failure's schedule.
#[derive(Clone, Copy, Debug)]
pub enum Evidence {
    Shrunk,
    AsFound,
}

pub fn run(
    program: &Program,
    task: &Task,
    check: &CheckSpec,
    seed: u64,
    evidence: Evidence,
    is_wanted: &dyn Fn() -> bool,
) -> Result<Outcome, Stop> {
    let in_check = || format!("in check `{}`", check.id);
    let (snapshot, check) = (snapshot(task, check)?, check.id.clone());
    let action = match evidence {
        Evidence::Shrunk => Action::Check {
            check,
            seed,
            snapshot,
        },
        Evidence::AsFound => Action::Probe {
            check,
            seed,
            snapshot,
        },
    };
    match program
        .ask_while(action, is_wanted)
        .with_context(in_check)?
    {
        Response::Checked(outcome) => Ok(outcome),
        Response::Aborted(failure) => Ok(Outcome {
            coverage: Coverage::default(),
            failure: Some(failure),
            hint: None,
            needs_weak_memory: false,
            unfinished: false,
            transcript: None,
        }),
        Response::Rejected { line, message } => Err(Stop::from(Refusal {
            place: line.map(|line| Place {
                line: line as usize,
                column: 1,
            }),
            message,
            help: String::new(),
        })),
        other => Err(unexpected(other).context(in_check()).into()),
    }
}

/// Without its transcript a snapshot check would pass anything.
fn snapshot(task: &Task, check: &CheckSpec) -> Result<Option<String>> {
    if check.engine != Engine::Snapshot {
        return Ok(None);
    }
    let (check, id) = (&check.id, &task.id);
    let missing = || format!("check `{check}` has no snapshot: run `cargo xtask bless {id}`");
    task.snapshot(check)?.with_context(missing).map(Some)
}

fn judged(check: &CheckSpec, outcome: Outcome) -> CheckReport {
    let (status, score) = match &outcome.failure {
        None => (CheckStatus::Passed, check.points),
        Some(failure) if failure.limit.is_some() => (CheckStatus::LimitExceeded, 0),
        Some(_) => (CheckStatus::Failed, 0),
    };
    CheckReport {
        status,
        score,
        coverage: outcome.coverage,
        failure: outcome.failure,
        ..skipped(check)
    }
}
