//! A task's sample answers, and what each says about its own grade.

use std::fmt;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use synclab_report::{FailureKind, TaskStatus};

use crate::{Course, Task, entries, read_text};

/// A sample answer under `solutions/`.
#[derive(Clone, Debug)]
pub struct Variant {
    /// The file's name without `.rs`: `reference`, `correct-...` or `wrong-...`.
    pub name: String,
    /// The file.
    pub path: PathBuf,
    /// The file, from the course's root.
    pub shown_path: String,
    /// The grade it must get.
    pub expectation: Expectation,
}

/// The grade that a sample answer must get.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expectation {
    /// Every point.
    FullMarks,
    /// Less than every point.
    Fails {
        /// The first thing that goes wrong is one of these.
        faults: Vec<Fault>,
        /// Whether the score is above 0.
        keeps_marks: bool,
    },
}

/// The first thing that goes wrong with an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The kind of failure of its first lost check.
    Kind(FailureKind),
    /// Its status, when no check was lost because none ran.
    Status(TaskStatus),
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Kind(kind) => kind.fmt(f),
            Self::Status(status) => status.fmt(f),
        }
    }
}

/// The text after `fails:` in a header, or `full marks`.
impl fmt::Display for Expectation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::FullMarks => f.write_str("full marks"),
            Self::Fails {
                faults,
                keeps_marks,
            } => {
                let faults: Vec<_> = faults.iter().map(Fault::to_string).collect();
                let marks = if *keeps_marks {
                    "; keeps some marks"
                } else {
                    ""
                };
                write!(f, "{}{marks}", faults.join(" or "))
            }
        }
    }
}

impl Course {
    /// The sample answers of `task`: the reference, the other right ones, then the wrong ones.
    pub fn variants(&self, task: &Task) -> Result<Vec<Variant>> {
        let mut variants = Vec::new();
        for path in entries(&task.solutions_dir())? {
            let file = path.file_name().unwrap_or_default().to_string_lossy();
            let Some(name) = file.strip_suffix(".rs").map(str::to_owned) else {
                continue;
            };
            let shown_path = format!("solutions/{}/{}/{file}", task.exercise, task.id);
            let expectation = if name == "reference" || name.starts_with("correct-") {
                Expectation::FullMarks
            } else if name.starts_with("wrong-") {
                parse_header(&read_text(&path)?).with_context(|| format!("in {shown_path}"))?
            } else {
                bail!("{shown_path} must be called reference.rs, correct-*.rs or wrong-*.rs");
            };
            variants.push(Variant {
                name,
                path,
                shown_path,
                expectation,
            });
        }
        variants.sort_by_key(|variant| variant.name != "reference");
        Ok(variants)
    }
}

fn parse_header(source: &str) -> Result<Expectation> {
    let line = (source.lines().map(str::trim))
        .take_while(|line| line.is_empty() || line.starts_with("//"))
        .find_map(|line| line.strip_prefix("//!")?.trim().strip_prefix("fails:"))
        .context("the leading comment needs a line such as `//! fails: deadlock`")?;
    let (faults, keeps_marks) = match line.split_once(';') {
        None => (line, false),
        Some((faults, rest)) if rest.trim() == "keeps some marks" => (faults, true),
        Some(_) => bail!("only `keeps some marks` may follow the `;` in the `fails:` line"),
    };
    let faults = faults.split(" or ").map(|word| parse_fault(word.trim()));
    Ok(Expectation::Fails {
        faults: faults.collect::<Result<_>>()?,
        keeps_marks,
    })
}

fn parse_fault(word: &str) -> Result<Fault> {
    let statuses = [TaskStatus::Rejected, TaskStatus::CompileError].map(Fault::Status);
    let kinds = FailureKind::ALL.iter().copied().map(Fault::Kind);
    let all: Vec<Fault> = kinds.chain(statuses).collect();
    let words: Vec<String> = all.iter().map(Fault::to_string).collect();
    match words.iter().position(|known| known == word) {
        Some(index) => Ok(all[index]),
        None => bail!("`{word}` is not a way to fail: use {}", words.join(", ")),
    }
}
