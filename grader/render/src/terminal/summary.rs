//! The end of a report: a table of its tasks, the total and the next step.

use synclab_report::{Report, TaskReport, TaskStatus};

use crate::style::{self, PLAIN, STRONG, paint};
use crate::text::{COLUMNS, hang, pad, width};
use crate::{Options, safe, words};

pub fn is_started(task: &TaskReport) -> bool {
    !matches!(task.status, TaskStatus::NotStarted | TaskStatus::Missing)
}

/// A row for each started task. The others only have a name, so several share a row.
pub fn table(report: &Report) -> String {
    let widest = report.tasks.iter().map(|task| width(&task.id)).max();
    let id_width = widest.unwrap_or(0);
    let mut out = String::new();
    for task in report.tasks.iter().filter(|task| is_started(task)) {
        let id = pad(&safe(&task.id), id_width);
        let status = style::status(task.status);
        out += &format!("  {id} {:>3}/{:<3} {status}\n", task.score, task.max_score);
    }
    for status in [TaskStatus::NotStarted, TaskStatus::Missing] {
        let tasks: Vec<_> = report.tasks.iter().filter(|t| t.status == status).collect();
        if tasks.is_empty() {
            continue;
        }
        let word = style::status(status);
        out += &format!("{word}: {}\n", words::count(tasks.len() as u64, "task"));
        for row in tasks.chunks((COLUMNS / (id_width + 2)).max(1)) {
            let cells = row.iter().map(|task| pad(&safe(&task.id), id_width));
            out += &format!("  {}\n", cells.collect::<Vec<_>>().join("  ").trim_end());
        }
    }
    let total = format!("total: {}/{}", report.score, report.max_score);
    out + &paint(STRONG, &total) + "\n"
}

/// What to do about the first task that lacks marks, where its report does not say.
pub fn next_step(report: &Report, options: &Options) -> Option<String> {
    let open = || {
        report
            .tasks
            .iter()
            .filter(|t| t.status != TaskStatus::Passed)
    };
    let task = open().find(|task| is_started(task)).or(open().next())?;
    let (program, id) = (options.program, &task.id);
    let advice = match task.status {
        TaskStatus::NotStarted => format!("read the task with `{program} show {id}`"),
        TaskStatus::Failed => format!("for a nudge, run `{program} hint {id}`"),
        _ => return None,
    };
    Some(hang(&(paint(STRONG, "next:") + " "), &advice, PLAIN))
}
