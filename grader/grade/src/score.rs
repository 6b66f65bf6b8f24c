//! Runs a task's checks as their `needs` allow, and turns what they found into points.

use std::sync::OnceLock;

use anyhow::{Context, Result};
use synclab_admit::{Place, Refusal};
use synclab_course::{CheckSpec, Task};
use synclab_protocol::{Action, Outcome, Response};
use synclab_report::{CheckReport, CheckStatus, Coverage, Engine, TaskReport, TaskStatus};

use crate::program::unexpected;
use crate::verdict::{Stop, skipped};
use crate::{Answer, Program, in_parallel};

pub fn score(
    program: &Program,
    task: &Task,
    answer: &Answer,
    seed: u64,
) -> Result<TaskReport, Stop> {
    let outcomes = run_all(task, |check| run(program, task, check, seed));
    let (mut checks, mut is_unfinished) = (Vec::new(), false);
    for (check, outcome) in task.checks.iter().zip(outcomes) {
        let outcome = outcome.transpose()?;
        is_unfinished |= outcome.as_ref().is_some_and(|outcome| outcome.unfinished);
        checks.push(outcome.map_or_else(|| skipped(check), |outcome| judged(check, outcome)));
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
        true => program.text().lines().map(str::to_owned).collect(),
        false => Vec::new(),
    };
    Ok(TaskReport {
        id: task.id.clone(),
        status,
        score,
        max_score: task.max_score(),
        file: answer.path.clone(),
        message: None,
        checks,
        source,
    })
}

/// Each check's result, or `None` where something that it needs did not pass.
///
/// Every check has a thread, which waits for its needs. The launcher limits how many really run.
fn run_all(
    task: &Task,
    run: impl Fn(&CheckSpec) -> Result<Outcome, Stop> + Sync,
) -> Vec<Option<Result<Outcome, Stop>>> {
    let passed: Vec<_> = task.checks.iter().map(|_| OnceLock::new()).collect();
    let numbered: Vec<_> = task.checks.iter().enumerate().collect();
    in_parallel(numbered.len(), &numbered, |&(index, check)| {
        let _unblock = FailedUnlessSet(&passed[index]);
        let is_needed = |&at: &usize| at == 0 || check.needs.contains(&task.checks[at].id);
        let can_run = (0..index).filter(is_needed).all(|at| *passed[at].wait());
        let result = can_run.then(|| run(check));
        if let Some(Ok(Outcome { failure: None, .. })) = result {
            passed[index].get_or_init(|| true);
        }
        result
    })
}

/// Lets the checks that wait for this one go on, even after a panic.
struct FailedUnlessSet<'a>(&'a OnceLock<bool>);

impl Drop for FailedUnlessSet<'_> {
    fn drop(&mut self) {
        self.0.get_or_init(|| false);
    }
}

fn run(program: &Program, task: &Task, check: &CheckSpec, seed: u64) -> Result<Outcome, Stop> {
    let in_check = || format!("in check `{}`", check.id);
    let action = Action::Check {
        check: check.id.clone(),
        seed,
        snapshot: snapshot(task, check)?,
    };
    match program.ask(action).with_context(in_check)? {
        Response::Checked(outcome) => Ok(outcome),
        Response::Aborted(failure) => Ok(Outcome {
            coverage: Coverage::default(),
            failure: Some(failure),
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
