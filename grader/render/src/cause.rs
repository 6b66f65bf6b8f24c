//! Telling which lost checks have one cause.

use synclab_report::{CheckReport, Failure, TaskReport};

/// One mistake, and the checks that it cost.
pub(crate) struct Cause<'a> {
    /// The check whose failure is shown: the one with the fewest steps.
    pub check: &'a CheckReport,
    pub failure: &'a Failure,
    /// The other checks that fail in this way.
    pub others: Vec<&'a CheckReport>,
}

/// The task's failures, each cause once, in the order of the checks.
pub(crate) fn causes(task: &TaskReport) -> Vec<Cause<'_>> {
    let mut causes: Vec<Cause> = Vec::new();
    for check in &task.checks {
        let Some(failure) = &check.failure else {
            continue;
        };
        match causes.iter_mut().find(|c| same_cause(c.failure, failure)) {
            Some(cause) if failure.steps.len() < cause.failure.steps.len() => {
                cause.others.push(cause.check);
                (cause.check, cause.failure) = (check, failure);
            }
            Some(cause) => cause.others.push(check),
            None => causes.push(Cause {
                check,
                failure,
                others: Vec::new(),
            }),
        }
    }
    causes
}

fn same_cause(a: &Failure, b: &Failure) -> bool {
    let line = blamed_line(a);
    (a.kind, a.limit, &a.diff, line) == (b.kind, b.limit, &b.diff, blamed_line(b))
        && (line.is_some() || a.message == b.message)
}

/// The index of the step that the failure turns on.
pub(crate) fn decisive_step(failure: &Failure) -> Option<usize> {
    failure.steps.iter().rposition(|step| step.mark.is_some())
}

/// The line to look at first: the decisive step's, or else the last that its thread ran.
pub(crate) fn blamed_line(failure: &Failure) -> Option<u32> {
    let last = decisive_step(failure).or(failure.steps.len().checked_sub(1))?;
    let thread = &failure.steps[last].thread;
    let earlier = failure.steps[..=last].iter().rev();
    earlier
        .filter(|step| step.thread == *thread)
        .find_map(|step| step.line)
}
