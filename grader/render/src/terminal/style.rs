//! The terminal's palette. Nothing is told by colour alone.

use anstyle::{AnsiColor, Style};

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const BAD: Style = AnsiColor::Red.on_default().bold();
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const NOTICE: Style = AnsiColor::Yellow.on_default().bold();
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
