//! One check on one answer: search, confirm, shrink, and tell.

mod search;
mod shrink;
mod which;

use std::rc::Rc;

use synclab_protocol::{Answer, Outcome, Replayed, Response, Token};
use synclab_report::{Coverage, Engine, Failure, FailureKind, Limit};
use synclab_search::{Lessons, Replay, replay};

use crate::{
    case::{Setting, Staged},
    explain::{self, Timeline},
    suite::Check,
    transcript,
};
use search::{CHECK_WORK, Searched};
pub(crate) use which::Which;
use which::{decode, encode};

/// A response that takes the place of the one that was asked for.
pub(crate) type Refusal = Box<Response>;

pub(crate) fn our_fault(message: impl Into<String>) -> Refusal {
    Box::new(Response::GraderError(message.into()))
}

pub(crate) struct Investigation<'a> {
    check: &'a Check,
    pub answer: &'a Answer,
    setting: Setting,
    shrinks: bool,
    pub lessons: Lessons,
    work_left: u64,
}

impl<'a> Investigation<'a> {
    pub fn new(check: &'a Check, answer: &'a Answer, snapshot: Option<String>) -> Self {
        let spurious = if check.engine == Engine::Shuttle {
            3
        } else {
            1
        };
        let setting = Setting {
            uses: answer.uses.clone(),
            spurious,
            snapshot,
        };
        Self {
            check,
            answer,
            setting,
            shrinks: true,
            lessons: Lessons::default(),
            work_left: CHECK_WORK,
        }
    }

    pub fn without_shrinking(mut self) -> Self {
        self.shrinks = false;
        self
    }

    pub fn check(mut self, seed: u64) -> Result<Response, Refusal> {
        let engine = self.check.engine;
        let coverage = Coverage {
            complete: engine != Engine::Shuttle,
            seed: (engine == Engine::Shuttle).then_some(seed),
            ..Coverage::default()
        };
        let mut outcome = Outcome {
            coverage,
            failure: None,
            unfinished: false,
            transcript: None,
        };
        for (index, case) in self.check.cases.iter().enumerate() {
            let which = Which {
                case: index,
                omitted: 0,
            };
            let Searched {
                model,
                tally,
                bound,
                confirmed,
            } = self.search(&**case, which, seed)?;
            self.work_left = self.work_left.saturating_sub(tally.work);
            let coverage = &mut outcome.coverage;
            coverage.schedules += tally.schedules;
            coverage.complete &=
                (tally.complete || engine == Engine::Snapshot) && tally.found.is_none();
            coverage.preemption_bound = coverage.preemption_bound.into_iter().chain(bound).min();
            for (name, value) in model.measures() {
                let highest = coverage.measures.entry(name).or_default();
                *highest = value.max(*highest);
            }
            outcome.transcript = model.transcript();
            if let (Some(found), Some(run)) = (tally.found, confirmed) {
                outcome.unfinished = explain::is_unfinished(&found.fault);
                let (which, model, run) = self.shrink(which, found).unwrap_or((which, model, run));
                outcome.failure = self.tell(which, &*model, &run)?;
                break;
            }
        }
        Ok(Response::Checked(outcome))
    }

    pub fn replay(mut self, token: &Token) -> Result<Response, Refusal> {
        let Some((which, schedule)) =
            decode(&token.schedule).filter(|(which, _)| which.case < self.check.cases.len())
        else {
            return Ok(Response::Replayed(Replayed::Diverged(Vec::new())));
        };
        let model = self.stage(which);
        let run =
            replay(&*model, &mut self.lessons, &schedule).ok_or_else(|| self.unconfirmed())?;
        let steps = || Timeline::new(&run, &model.config(), self.answer).into_steps();
        Ok(Response::Replayed(
            match self.tell(which, &*model, &run)? {
                Some(failure) => Replayed::Failed(failure),
                None if run.followed => Replayed::Passed(steps()),
                None => Replayed::Diverged(steps()),
            },
        ))
    }

    pub fn stage(&self, which: Which) -> Rc<dyn Staged> {
        self.check.cases[which.case].stage(&self.setting, which.omitted)
    }

    pub fn unconfirmed(&self) -> Refusal {
        our_fault(format!(
            "a failure of the check `{}` did not happen again when it was replayed",
            self.check.id
        ))
    }

    /// The failure of `run`, which was the last one of `model`.
    pub fn tell(
        &self,
        which: Which,
        model: &dyn Staged,
        run: &Replay,
    ) -> Result<Option<Failure>, Refusal> {
        let Some(fault) = &run.fault else {
            return Ok(None);
        };
        let mut failure = explain::failure(fault, run, &model.config(), self.answer)?;
        // How deep a stack goes depends on the platform, and a report must not.
        if failure.limit == Some(Limit::Stack) {
            failure.steps.clear();
            return Ok(Some(failure));
        }
        let token = Token {
            check: self.check.id.into(),
            digest: self.answer.digest,
            schedule: encode(which, &run.schedule),
        };
        failure.replay = Some(token.to_string());
        if let (Some(snapshot), Some(found)) = (&self.setting.snapshot, model.transcript())
            && failure.kind == FailureKind::TraceMismatch
        {
            failure.diff = Some(transcript::diff(snapshot, &found));
        }
        Ok(Some(failure))
    }
}
