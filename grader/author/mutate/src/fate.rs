//! What the grader made of a mutant.

use std::collections::BTreeSet;

use synclab_report::{FailureKind, TaskReport, TaskStatus};

/// What the grader made of one mutant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fate {
    /// It does not compile, or uses a block that the task does not allow.
    Unviable,
    /// It lost this check, in this way, and the report marks these lines, or a stretch with them.
    Caught(String, FailureKind, Vec<usize>),
    /// It got full marks.
    Survived,
    /// The grader failed on it.
    GraderError(String),
}

impl Fate {
    pub(crate) fn of(report: TaskReport) -> Self {
        let mut checks = report.checks.into_iter();
        let loss = checks.find_map(|check| {
            let failure = check.failure?;
            let marked = failure.steps.iter().filter(|step| step.mark.is_some());
            let lines = marked.filter_map(|step| Some(step.line? as usize));
            let gap = failure.gaps.into_iter();
            let gap = gap.flat_map(|[from, to]| from as usize..=to as usize);
            let lines = BTreeSet::from_iter(lines.chain(gap));
            Some(Self::Caught(check.id, failure.kind, Vec::from_iter(lines)))
        });
        match report.status {
            TaskStatus::Passed => Self::Survived,
            TaskStatus::GraderError => Self::GraderError(report.message.unwrap_or_default()),
            _ => loss.unwrap_or(Self::Unviable),
        }
    }
}
