//! Just enough Markdown for a statement in a terminal: paragraphs and list items are wrapped
//! afresh, and code and tables stay as they are.

use synclab_render::style::{PLAIN, STRONG};
use synclab_render::{hang, safe};

/// A paragraph or a list item that is still being read.
struct Paragraph {
    bullet: String,
    text: String,
}

pub fn render(markdown: &str) -> String {
    let mut out = String::new();
    let mut open: Option<Paragraph> = None;
    let mut in_code = false;
    // The empty line at the end closes the last paragraph.
    for line in markdown.trim().lines().chain([""]) {
        let text = line.trim();
        let is_prose = !(in_code
            || text.is_empty()
            || text.starts_with(['#', '|'])
            || text.starts_with("```"));
        if let Some(paragraph) = open.as_mut().filter(|_| is_prose && bullet(line).is_none()) {
            paragraph.text += &format!(" {text}");
            continue;
        }
        if let Some(Paragraph { bullet, text }) = open.take() {
            out += &hang(&bullet, &text, PLAIN);
        }
        if text.starts_with("```") {
            in_code = !in_code;
        } else if in_code {
            out += &format!("{}\n", format!("    {}", safe(line)).trim_end());
        } else if text.starts_with('#') {
            out += &hang("", text, STRONG);
        } else if is_prose && (bullet(line).is_some() || !line.starts_with("    ")) {
            let bullet = bullet(line).unwrap_or_default();
            let text = line[bullet.len()..].trim().to_owned();
            open = Some(Paragraph {
                bullet: safe(bullet),
                text,
            });
        } else {
            out += &(safe(line) + "\n");
        }
    }
    out
}

/// The start of a list item, up to its text: `- `, `  2. `.
fn bullet(line: &str) -> Option<&str> {
    let (word, rest) = line.trim_start().split_once(' ')?;
    let is_number = word
        .strip_suffix('.')
        .is_some_and(|n| n.parse::<u8>().is_ok());
    (is_number || word == "-" || word == "*").then(|| &line[..line.len() - rest.len()])
}

#[cfg(test)]
mod tests {
    #[test]
    fn prose_is_wrapped_and_code_is_kept() {
        let long = "word ".repeat(15);
        let markdown =
            format!("# T\n\none\ntwo\n\n1. {long}\n   end\n- b\n```rust\n# a\n- b\n```\n| c |");
        let expected = format!(
            "# T\n\none two\n\n1. {}\n   end\n- b\n    # a\n    - b\n| c |\n\n",
            long.trim()
        );
        assert_eq!(synclab_render::plain(&super::render(&markdown)), expected);
    }
}
