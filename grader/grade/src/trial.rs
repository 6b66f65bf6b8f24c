//! Grading on demand, for an author who asks of many answers only whether and where they fail.

use std::sync::OnceLock;

use anyhow::{Result, anyhow};
use serde::{Serialize, de::DeserializeOwned};
use synclab_course::{Digest, Task};
use synclab_protocol::{Action, Outcome, Replayed, Response};
use synclab_report::{Engine, Failure, Limit, TaskReport};

use crate::grader::{Compiled, Halt};
use crate::score::{self, Evidence};
use crate::{Answer, Grader, Program, program};

/// A check's outcome, or the report that says why the answer gets no grade from its checks.
type Tried = Result<Outcome, Box<TaskReport>>;

/// An answer whose checks run only when they are asked about, each at most once. Failures are
/// confirmed but not shrunk, unless it is [explained](Self::explained). The answer is compiled only
/// if a result is not in the cache.
#[derive(Debug)]
pub struct Trial<'a> {
    grader: &'a Grader,
    task: &'a Task,
    answer: Answer,
    key: Option<String>,
    evidence: Evidence,
    program: Compiled,
    tried: Vec<OnceLock<Tried>>,
}

impl<'a> Trial<'a> {
    /// A trial of `answer` in which nothing has run yet.
    pub fn new(grader: &'a Grader, task: &'a Task, answer: Answer) -> Self {
        Self::of(grader, task, answer, Evidence::AsFound)
    }

    /// A trial whose failures are shrunk and diagnosed, as those of a grade are.
    pub fn explained(grader: &'a Grader, task: &'a Task, answer: Answer) -> Self {
        Self::of(grader, task, answer, Evidence::Shrunk)
    }

    fn of(grader: &'a Grader, task: &'a Task, answer: Answer, evidence: Evidence) -> Self {
        Self {
            key: grader
                .key(&format!("trial {evidence:?}"), task, &answer)
                .ok(),
            evidence,
            program: OnceLock::new(),
            tried: task.checks.iter().map(|_| OnceLock::new()).collect(),
            grader,
            task,
            answer,
        }
    }

    /// The answer.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    /// The report that a student would get.
    pub fn whole_grade(&self) -> TaskReport {
        self.grader
            .run_checks_of(self.task, &self.answer, &self.program)
    }

    /// Runs the checks in order until one is lost, and reports on all that has run.
    pub fn until_first_loss(&self) -> TaskReport {
        let _ = (0..self.tried.len()).all(|index| self.passes(index));
        self.report()
    }

    /// Whether the check at `index` passes, after those that it needs.
    pub fn passes(&self, index: usize) -> bool {
        self.outcome(index).is_some_and(|it| it.failure.is_none())
    }

    /// Whether the check at `index` fails. One that is skipped neither passes nor fails.
    pub fn fails(&self, index: usize) -> bool {
        self.outcome(index).is_some_and(|it| it.failure.is_some())
    }

    /// The change that made the failure of the check at `index` go away, if one was found.
    pub fn hint(&self, index: usize) -> Option<&str> {
        self.outcome(index)?.hint.as_deref()
    }

    /// The report on what has run. The other checks are skipped, so the score may be too low.
    pub fn report(&self) -> TaskReport {
        let tried = self.tried.iter().map(|it| it.get().cloned().transpose());
        match tried.collect() {
            Ok(outcomes) => score::add_up(self.task, &self.answer, outcomes),
            Err(report) => *report,
        }
    }

    /// The checks that the task's code has, whatever its manifest says. The answer must compile.
    pub fn listed_checks(&self) -> Result<Vec<(String, Engine)>> {
        self.ask_once("the list", |program| match program.ask(Action::List)? {
            Response::Checks(checks) => Ok(checks),
            other => Err(program::unexpected(other)),
        })
    }

    /// Whether the token of a `failure` of `check` gives that very failure in a new process. A
    /// replay tells it at another length.
    pub fn replays(&self, check: &str, failure: &Failure) -> Result<bool> {
        let Some(token) = failure.replay.clone() else {
            return Ok(false);
        };
        self.ask_once(&token, |program| {
            let (token, snapshot) = (token.clone(), self.task.snapshot(check)?);
            let response = program.ask(Action::Replay { token, snapshot })?;
            let gist = |it: &Failure| (it.kind, it.message.clone(), it.replay.clone(), it.diff.clone());
            Ok(matches!(response, Response::Replayed(Replayed::Failed(it)) if gist(&it) == gist(failure)))
        })
    }

    /// What `ask` learns from the program, unless it is in the cache as `what`.
    fn ask_once<T: Serialize + DeserializeOwned>(
        &self,
        what: &str,
        ask: impl FnOnce(&Program) -> Result<T>,
    ) -> Result<T> {
        let key = self.key_of(what);
        if let Some(known) = key.as_ref().and_then(|key| self.grader.cache.get(key)) {
            return Ok(known);
        }
        let program = self.program();
        let learned = ask(program.map_err(|_| anyhow!("the answer does not compile"))?)?;
        key.inspect(|key| self.grader.cache.put(key, &learned));
        Ok(learned)
    }

    fn outcome(&self, index: usize) -> Option<&Outcome> {
        let can_run = self.task.needs(index).all(|need| self.passes(need));
        let tried = can_run.then(|| self.tried[index].get_or_init(|| self.try_check(index)))?;
        tried.as_ref().ok()
    }

    fn try_check(&self, index: usize) -> Tried {
        let (check, seed) = (&self.task.checks[index], self.grader.options().seed);
        let key = self.key_of(&check.id);
        if let Some(tried) = key.as_ref().and_then(|key| self.grader.cache.get(key)) {
            return tried;
        }
        let result = self.program().and_then(|program| {
            score::run(program, self.task, check, seed, self.evidence, &|| true)
                .map_err(|stop| self.grader.halt(self.task, &self.answer, stop))
        });
        let is_repeatable = match &result {
            Ok(outcome) => outcome.failure.as_ref().and_then(|it| it.limit) != Some(Limit::CpuTime),
            Err(halt) => halt.is_repeatable,
        };
        let tried = result.map_err(|halt| halt.report);
        if is_repeatable && let Some(key) = key {
            self.grader.cache.put(&key, &tried);
        }
        tried
    }

    fn program(&self) -> Result<&Program, Halt> {
        self.grader.program(self.task, &self.answer, &self.program)
    }

    fn key_of(&self, what: &str) -> Option<String> {
        Some(Digest::default().add(self.key.as_ref()?).add(what).hex())
    }
}
