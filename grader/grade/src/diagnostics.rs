//! rustc's errors, and how to show them with nothing in them that differs between machines.

use std::ops::Range;
use std::path::{MAIN_SEPARATOR, Path};

use serde::Deserialize;
use synclab_admit::Place;

/// The codes of the errors about a name that cannot be found.
const UNRESOLVED: [&str; 11] = [
    "E0405", "E0412", "E0422", "E0423", "E0425", "E0432", "E0433", "E0531", "E0532", "E0573",
    "E0603",
];

/// The lints that stop something which must be stopped.
const BINDING_LINTS: [&str; 2] = ["unsafe_code", "long_running_const_eval"];

const MAX_EXCERPT_BYTES: usize = 6000;

#[derive(Debug, Deserialize)]
pub struct Diagnostic {
    pub message: String,
    level: String,
    code: Option<Code>,
    spans: Vec<Span>,
    rendered: Option<String>,
}

#[derive(Debug, Deserialize)]
struct Code {
    code: String,
}

#[derive(Debug, Deserialize)]
struct Span {
    file_name: String,
    is_primary: bool,
    line_start: usize,
    column_start: usize,
    line_end: usize,
    column_end: usize,
}

/// The errors in what rustc wrote with `--error-format=json`.
pub fn parse(stderr: &str) -> Vec<Diagnostic> {
    let all = stderr.lines().flat_map(serde_json::from_str::<Diagnostic>);
    all.filter(|it| it.level == "error" && !it.message.starts_with("aborting due to"))
        .collect()
}

impl Diagnostic {
    fn code(&self) -> Option<&str> {
        self.code.as_ref().map(|code| code.code.as_str())
    }

    fn spans_in(&self, file: &str) -> impl Iterator<Item = &Span> {
        (self.spans.iter()).filter(move |span| span.is_primary && span.file_name == file)
    }

    /// Whether it is only a warning that has been made an error.
    pub fn is_harmless_lint(&self) -> bool {
        (self.code()).is_some_and(|code| !code.starts_with('E') && !BINDING_LINTS.contains(&code))
    }

    /// The line of `file` that it is about.
    pub fn line_in(&self, file: &str) -> Option<usize> {
        self.spans_in(file).next().map(|span| span.line_start)
    }

    /// Where in `file` it says that a name cannot be found.
    pub fn unresolved(&self, file: &str) -> Vec<Range<Place>> {
        let is_unresolved = match self.code() {
            Some(code) => UNRESOLVED.contains(&code),
            None => self.message.starts_with("cannot find"),
        };
        let place = |line, column| Place { line, column };
        let range = |s: &Span| place(s.line_start, s.column_start)..place(s.line_end, s.column_end);
        self.spans_in(file)
            .filter(|_| is_unresolved)
            .map(range)
            .collect()
    }

    /// rustc's own text.
    pub fn in_full(&self) -> &str {
        self.rendered.as_deref().unwrap_or(&self.message)
    }

    /// rustc's text with `file`, which is in `folder`, called `path`, unless it is not about `file`.
    ///
    /// Quotations of other files are left out. Their paths differ between machines, and so does
    /// whether std's sources are installed.
    pub fn shown(&self, file: &str, folder: &Path, path: &str) -> Option<String> {
        let (mut lines, mut is_about_file, mut is_foreign) = (Vec::new(), false, false);
        let text = without_folder(self.in_full(), folder);
        for line in text.lines() {
            let content = line.trim_start();
            let place = content
                .strip_prefix("--> ")
                .or(content.strip_prefix("::: "));
            if let Some(place) = place {
                is_foreign = !place.starts_with(&format!("{file}:"));
                is_about_file |= !is_foreign;
                lines.extend((!is_foreign).then(|| line.replacen(file, path, 1)));
                continue;
            }
            let is_remark = content.starts_with("= ");
            is_foreign &= !line.starts_with(char::is_alphabetic);
            let is_noise = is_remark && NOISE.iter().any(|noise| content.contains(noise));
            if !is_noise && !is_foreign {
                lines.push(line.to_owned());
            }
        }
        lines.extend(self.trait_help());
        // A type that is too large for the processor is reported with no place at all.
        let is_about_answer = is_about_file || self.message.contains("too big for the target");
        is_about_answer.then(|| excerpt(&lines.join("\n")))
    }

    /// A type of the machine can have the name of an exercise's trait, and rustc does not say how
    /// to get at the trait then.
    fn trait_help(&self) -> Option<String> {
        let name = self
            .message
            .strip_prefix("expected trait, found struct `")?;
        let name = name.strip_suffix('`')?.rsplit("::").next()?;
        Some(format!(
            "   = help: if you mean the task's trait, write `impl crate::{name} for`"
        ))
    }
}

/// Remarks about files and flags that the student does not have.
const NOISE: [&str; 3] = ["has been written to", "`--verbose`", "-Z macro-backtrace"];

/// `text` with the paths in `folder` made relative to it.
pub fn without_folder(text: &str, folder: &Path) -> String {
    let real = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
    [&real, folder]
        .iter()
        .fold(text.to_owned(), |text, folder| {
            let folder = folder.to_string_lossy();
            text.replace(&format!("{folder}{MAIN_SEPARATOR}"), "")
                .replace(&*folder, ".")
        })
}

/// The start of a text that may be very long.
pub fn excerpt(text: &str) -> String {
    let text = text.trim_end();
    match text.floor_char_boundary(MAX_EXCERPT_BYTES) {
        end if end < text.len() => format!("{}...", &text[..end]),
        _ => text.to_owned(),
    }
}
