//! One check on one answer: search, confirm, shrink, and tell.

use std::rc::Rc;

use synclab_protocol::{Answer, Outcome, Replayed, Response, Token};
use synclab_report::{Coverage, Engine, Failure, FailureKind, Limit};
use synclab_search::{
    Budget, Found, Hunt, Lessons, Replay, Schedule, Strategy, Tally, confirm, fail_alike,
    overlap_behind, polish, replay,
};
use synclab_sim::Fault;

use crate::{
    case::{Case, Omitted, Setting, Staged},
    explain::{self, Timeline},
    suite::Check,
    transcript,
};

const LOOM: Budget = Budget {
    schedules: 12_000,
    work: 2_000_000,
};
const SHUTTLE: Budget = Budget {
    schedules: 2_000,
    work: 2_000_000,
};

/// A search gets at most half of what is left of this, so that an answer with very long runs stays
/// far from the limit on processor time.
const CHECK_WORK: u64 = 6_000_000;
const LEAST_WORK: u64 = 300_000;

/// The bound to fall back on when the unbounded search does not finish.
const FALLBACK_BOUND: u32 = 2;

/// A response that takes the place of the one that was asked for.
pub(crate) type Refusal = Box<Response>;

pub(crate) fn our_fault(message: impl Into<String>) -> Refusal {
    Box::new(Response::GraderError(message.into()))
}

/// Which scenario of a check, with which rounds left out.
#[derive(Clone, Copy, Default)]
pub(crate) struct Which {
    case: usize,
    omitted: Omitted,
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

    /// Searches one scenario, again and again if need be, until a failure is confirmed or none is
    /// found.
    fn search(&mut self, case: &dyn Case, which: Which, seed: u64) -> Result<Searched, Refusal> {
        let (engine, options) = (self.check.engine, case.options());
        let mut budget = if engine == Engine::Shuttle {
            SHUTTLE
        } else {
            LOOM
        };
        budget.schedules = options.schedules.unwrap_or(budget.schedules);
        budget.work = (self.work_left / 2).clamp(LEAST_WORK, budget.work);
        let mut lessons = std::mem::take(&mut self.lessons);
        let searched = lessons.until_sure(|lessons| {
            let model = self.stage(which);
            let hunt = Hunt {
                model: model.clone(),
                budget,
                wanted: None,
            };
            let (tally, bound) = match engine {
                Engine::Loom => exhaust(&hunt, options.preemptions, lessons),
                Engine::Shuttle => (hunt.run(Strategy::Random(seed), lessons), None),
                Engine::Snapshot => (hunt.run(Strategy::InOrder, lessons), None),
            };
            let confirmed = match &tally.found {
                Some(found) => Some(confirm(&*model, lessons, found)?),
                None => None,
            };
            Some(Searched {
                model,
                tally,
                bound,
                confirmed,
            })
        });
        self.lessons = lessons;
        searched.ok_or_else(|| self.unconfirmed())
    }

    /// Leaves out threads, then rounds, then context switches and steps.
    fn shrink(
        &mut self,
        mut which: Which,
        mut found: Found,
    ) -> Option<(Which, Rc<dyn Staged>, Replay)> {
        if !self.shrinks
            || self.check.engine == Engine::Snapshot
            || found.fault.kind().is_none()
            || matches!(found.fault, Fault::Limit(..))
        {
            return None;
        }
        found = overlap_behind(self.stage(which), &mut self.lessons, &found).unwrap_or(found);
        let threads = self.check.cases[which.case].rounds();
        let all: Omitted = threads.iter().sum();
        let rounds = (0..Omitted::BITS).map(|bit| all & 1 << bit);
        let parts: Vec<_> = threads.iter().rev().copied().chain(rounds.rev()).collect();
        // Leaving out one part can make another one needless, such as a signal and its wait.
        for _ in 0..2 {
            let before = which.omitted;
            for part in &parts {
                let smaller = Which {
                    omitted: which.omitted | part,
                    ..which
                };
                if smaller.omitted != which.omitted
                    && let Some(alike) = fail_alike(self.stage(smaller), &mut self.lessons, &found)
                {
                    (which, found) = (smaller, alike);
                }
            }
            if which.omitted == before {
                break;
            }
        }
        let model = self.stage(which);
        let found = polish(model.clone(), &mut self.lessons, found);
        let run = confirm(&*model, &mut self.lessons, &found)?;
        Some((which, model, run))
    }
}

struct Searched {
    model: Rc<dyn Staged>,
    tally: Tally,
    bound: Option<u32>,
    confirmed: Option<Replay>,
}

/// A depth-first search that is cut short has varied only the ends of its runs. A bounded one that
/// finishes says more, so it follows.
fn exhaust(hunt: &Hunt, bound: Option<u32>, lessons: &mut Lessons) -> (Tally, Option<u32>) {
    let first = hunt.run(Strategy::Exhaustive(bound), lessons);
    let lower = bound.map_or(Some(FALLBACK_BOUND), |bound| {
        bound.checked_sub(1).filter(|&lower| lower > 0)
    });
    if first.complete || first.found.is_some() || lower.is_none() {
        return (first, bound);
    }
    let mut second = hunt.run(Strategy::Exhaustive(lower), lessons);
    second.schedules += first.schedules;
    second.work += first.work;
    (second, lower)
}

/// A token's schedule: the scenario's position, how many bytes say which rounds are left out, those
/// bytes, and the decisions. This is a released format.
fn encode(which: Which, schedule: &Schedule) -> Vec<u8> {
    let width = (Omitted::BITS - which.omitted.leading_zeros()).div_ceil(8) as usize;
    [
        &[which.case as u8, width as u8],
        &which.omitted.to_le_bytes()[..width],
        &schedule.to_bytes(),
    ]
    .concat()
}

fn decode(bytes: &[u8]) -> Option<(Which, Schedule)> {
    let (&[case, width], rest) = bytes.split_first_chunk()?;
    let (low, decisions) = rest.split_at_checked(width.into())?;
    let mut omitted = [0; 8];
    omitted.get_mut(..low.len())?.copy_from_slice(low);
    let which = Which {
        case: case.into(),
        omitted: Omitted::from_le_bytes(omitted),
    };
    Some((which, Schedule::from_bytes(decisions)?))
}
