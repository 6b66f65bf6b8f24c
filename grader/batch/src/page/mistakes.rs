//! Groups a task's failures by their kind, so that the most common mistake comes first.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use synclab_report::{CheckStatus, TaskReport, TaskStatus};

use crate::record::Record;

/// One way in which students lost points on a task.
pub struct Mistake<'a> {
    pub kind: &'static str,
    /// The title of the check that most of them lost first, if they came as far as the checks.
    pub check: Option<&'a str>,
    pub students: Vec<&'a Record>,
}

/// The mistakes in the task at `index`. A student counts once, under the first lost check: later
/// ones tend to follow from it.
pub fn mistakes(records: &[Record], index: usize) -> Vec<Mistake<'_>> {
    let mut by_kind = BTreeMap::<&str, Vec<(&Record, Option<&str>)>>::new();
    for record in records {
        let task = &record.report.tasks[index];
        if let (Ok(_), Some((kind, check))) = (record.points(task), first_loss(task)) {
            by_kind.entry(kind).or_default().push((record, check));
        }
    }
    let mut mistakes: Vec<Mistake> = (by_kind.into_iter())
        .map(|(kind, losses)| {
            let mut counts = BTreeMap::<&str, usize>::new();
            losses
                .iter()
                .flat_map(|loss| loss.1)
                .for_each(|check| *counts.entry(check).or_default() += 1);
            let check = counts
                .into_iter()
                .max_by_key(|&(_, count)| count)
                .map(|(check, _)| check);
            Mistake {
                kind,
                check,
                students: losses.into_iter().map(|loss| loss.0).collect(),
            }
        })
        .collect();
    mistakes.sort_by_key(|mistake| Reverse(mistake.students.len()));
    mistakes
}

fn first_loss(task: &TaskReport) -> Option<(&'static str, Option<&str>)> {
    match task.status {
        TaskStatus::CompileError | TaskStatus::Rejected => Some((task.status.as_str(), None)),
        TaskStatus::Failed => task.checks.iter().find_map(|check| {
            let kind = match check.status {
                CheckStatus::LimitExceeded => check.status.as_str(),
                _ => check.failure.as_ref()?.kind.as_str(),
            };
            Some((kind, Some(check.title.as_str())))
        }),
        _ => None,
    }
}
