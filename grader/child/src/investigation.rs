//! One check on one answer: what searching, shrinking and playing share.

use std::rc::Rc;

use synclab_explain::{self as explain, Cure, Length, Refusal, our_fault};
use synclab_protocol::{Answer, Token};
use synclab_report::{Engine, Failure, FailureKind, Limit};
use synclab_search::{Profile, Replay};

use crate::{
    case::{Check, Setting, Staged},
    which::{Which, encode},
};

/// A search gets at most half of what is left of this, so that an answer with very long runs stays
/// far from the limit on processor time.
const CHECK_WORK: u64 = 5_000_000;

pub(crate) struct Investigation<'a> {
    pub check: &'a Check,
    /// All of the task's.
    pub checks: &'a [Check],
    pub answer: &'a Answer,
    pub setting: Setting,
    pub shrinks: bool,
    pub profile: Profile,
    pub work_left: u64,
}

impl<'a> Investigation<'a> {
    pub fn new(
        checks: &'a [Check],
        check: &'a Check,
        answer: &'a Answer,
        snapshot: Option<String>,
    ) -> Self {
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
            checks,
            answer,
            setting,
            shrinks: true,
            profile: Profile::default(),
            work_left: CHECK_WORK,
        }
    }

    pub fn without_shrinking(mut self) -> Self {
        self.shrinks = false;
        self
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
        cure: Option<&Cure>,
        length: Length,
    ) -> Result<Option<Failure>, Refusal> {
        let Some(fault) = &run.fault else {
            return Ok(None);
        };
        let mut failure = explain::failure(fault, run, &model.config(), self.answer, cure, length)?;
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
            failure.diff = Some(explain::diff(snapshot, &found));
        }
        Ok(Some(failure))
    }
}
