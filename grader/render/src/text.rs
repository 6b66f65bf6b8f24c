//! Making untrusted text safe to show, and fitting it into columns.

pub(crate) use textwrap::core::display_width as width;

/// The width of a report.
pub(crate) const COLUMNS: usize = 80;

/// `text` as one line that cannot steer a terminal. Control characters, line ends and the marks
/// that reorder or hide text are spelled out as Rust escapes, and a tab becomes four spaces.
pub fn safe(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\t' => shown.push_str("    "),
            c if c.is_control() || is_invisible(c) => shown.extend(c.escape_default()),
            c => shown.push(c),
        }
    }
    shown
}

/// As [`safe`], but lines stay lines.
pub fn safe_lines(text: &str) -> String {
    text.lines().map(safe).collect::<Vec<_>>().join("\n")
}

fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{61c}'
            | '\u{200b}'
            | '\u{200e}'..='\u{200f}'
            | '\u{2028}'..='\u{202e}'
            | '\u{2066}'..='\u{2069}'
            | '\u{feff}'
    )
}

/// Safe lines of at most `columns`. There is always at least one.
pub(crate) fn wrap(text: &str, columns: usize) -> Vec<String> {
    wrap_at_most(text, columns, usize::MAX)
}

/// As [`wrap`], but cut short with `...` after `most` lines.
pub(crate) fn wrap_at_most(text: &str, columns: usize, most: usize) -> Vec<String> {
    wrap_hanging(text, columns, 0, most)
}

/// As [`wrap_at_most`], with `indent` spaces before every line but the first.
pub(crate) fn wrap_hanging(text: &str, columns: usize, indent: usize, most: usize) -> Vec<String> {
    let (text, indent) = (safe_lines(text), " ".repeat(indent));
    let options = textwrap::Options::new(columns)
        .word_splitter(textwrap::WordSplitter::NoHyphenation)
        .subsequent_indent(&indent);
    let lines = textwrap::wrap(&text, options);
    let mut lines: Vec<_> = lines.into_iter().map(String::from).collect();
    if lines.len() > most {
        lines.truncate(most);
        let last = &mut lines[most - 1];
        while width(last) + " ...".len() > columns && last.pop().is_some() {}
        last.push_str(" ...");
    }
    lines
}

/// `text`, made safe and wrapped, after `label`, with later lines indented to match. `label` may
/// be styled, and must be safe. A flood of text is cut short.
pub fn hang(label: &str, text: &str, style: anstyle::Style) -> String {
    const MOST_LINES: usize = 40;
    let indent = width(label).min(COLUMNS - 20);
    let mut out = String::new();
    let lines = wrap_at_most(text, COLUMNS - indent, MOST_LINES);
    for (index, line) in lines.iter().enumerate() {
        match index {
            0 => out.push_str(label),
            _ => out.push_str(&" ".repeat(indent)),
        }
        out.push_str(&format!("{style}{line}{style:#}\n"));
    }
    out
}

/// `text` and then spaces, `columns` wide in all.
pub fn pad(text: &str, columns: usize) -> String {
    format!("{text}{}", " ".repeat(columns.saturating_sub(width(text))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whatever_steers_a_terminal_is_spelled_out() {
        assert_eq!(
            safe("\x1b[2J\u{9b}\r\n\u{202e}é漢\t."),
            r"\u{1b}[2J\u{9b}\r\n\u{202e}é漢    ."
        );
        assert_eq!(safe_lines("a\x07\r\nb"), "a\\u{7}\nb");
    }

    #[test]
    fn wide_characters_count_double() {
        assert_eq!(wrap("漢字漢字漢", 4), ["漢字", "漢字", "漢"]);
        assert_eq!(wrap_at_most("漢字漢字漢", 8, 1), ["漢字 ..."]);
    }
}
