//! An answer that is ready to be replayed or played.

use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use synclab_course::{CheckSpec, Task};
use synclab_grade::{Answer, Grader, Program};
use synclab_protocol::{Action, Response};
use synclab_render::{Listing, safe, safe_lines};

/// A compiled answer with its text.
pub struct Compiled<'a> {
    pub(crate) task: &'a Task,
    pub(crate) program: Program,
    file: String,
    source: Vec<String>,
}

impl<'a> Compiled<'a> {
    /// Compiles `file`, or else the student's own file for `task`.
    pub fn new(grader: &Grader, task: &'a Task, file: Option<&Path>) -> Result<Self> {
        let answer = match file {
            Some(file) => Answer::from_file(grader.course(), file)?,
            None => Answer::read(&task.student_path(), task.shown_path())?,
        };
        let program = grader.compile(task, &answer).map_err(|report| {
            let why = synclab_render::task_text(&report);
            anyhow!("{} cannot run\n{}", safe(&answer.path), why.trim_end())
        })?;
        let source = program.text().lines().map(String::from).collect();
        Ok(Self {
            task,
            program,
            file: answer.path,
            source,
        })
    }

    pub(crate) fn listing(&self) -> Listing<'_> {
        Listing {
            file: &self.file,
            source: &self.source,
        }
    }

    /// The response to `action`, unless it is a refusal or a fault of the grader.
    pub(crate) fn ask(&self, action: Action) -> Result<Response> {
        let failed = |why: &str| anyhow!("the grader failed: {}", safe_lines(why));
        match self.program.ask(action) {
            Ok(Response::Rejected { line, message }) => {
                let line = line.map_or(String::new(), |line| format!(":{line}"));
                bail!(
                    "{}{line} is rejected: {}",
                    safe(&self.file),
                    safe_lines(&message)
                )
            }
            Ok(Response::GraderError(why)) => Err(failed(&why)),
            Ok(response) => Ok(response),
            Err(error) => Err(failed(&format!("{error:#}"))),
        }
    }
}

pub(crate) fn check_named<'a>(task: &'a Task, name: &str) -> Result<&'a CheckSpec> {
    let mut checks = task.checks.iter();
    checks
        .find(|check| check.id.eq_ignore_ascii_case(name))
        .with_context(|| {
            let ids: Vec<&str> = task.checks.iter().map(|check| &*check.id).collect();
            format!(
                "`{}` has no check `{}` (it has {})",
                task.id,
                safe(name),
                ids.join(", ")
            )
        })
}
