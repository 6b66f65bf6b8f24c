//! The terminal's palette. Nothing is told by colour alone.

use anstyle::{AnsiColor, Style};
use synclab_report::TaskStatus;

/// Ordinary text.
pub const PLAIN: Style = Style::new();
/// Headlines.
pub const STRONG: Style = Style::new().bold();
/// What can be skipped.
pub const FAINT: Style = Style::new().dimmed();
/// What went wrong.
pub const BAD: Style = AnsiColor::Red.on_default().bold();
/// What went right.
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
/// What is worth a look.
pub const NOTICE: Style = AnsiColor::Yellow.on_default().bold();
/// Line numbers, arrows and other scaffolding.
pub const FRAME: Style = AnsiColor::BrightBlue.on_default().bold();

/// The colour of the thread in `column`.
pub fn thread(column: usize) -> Style {
    use AnsiColor::{BrightBlue, Cyan, Green, Magenta};
    let colors = [Cyan, Magenta, Green, BrightBlue];
    colors[column % colors.len()].on_default()
}

/// `text`, which must be safe, in `style`.
pub fn paint(style: Style, text: &str) -> String {
    format!("{style}{text}{style:#}")
}

/// A task's status, in words and in colour.
pub fn status(status: TaskStatus) -> String {
    let style = match status {
        TaskStatus::Passed => GOOD,
        TaskStatus::NotStarted | TaskStatus::Missing => NOTICE,
        _ => BAD,
    };
    paint(style, crate::words::task_status(status))
}
