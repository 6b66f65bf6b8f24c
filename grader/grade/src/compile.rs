//! From an answer to a program, or to the reason why there is none.

use std::sync::Arc;

use anyhow::anyhow;
use synclab_admit::{Admitted, Refusal, Source, admit, admit_without_edits};
use synclab_course::{Digest, Task};
use synclab_protocol::source_digest;

use crate::diagnostics::{Diagnostic, excerpt, without_folder};
use crate::rustc::{Dialect, ROOT, ROOT_ANSWER_LINE, Rustc};
use crate::tools::Tools;
use crate::verdict::{Stop, describe};
use crate::{Answer, Program};

/// How many errors a report shows.
const MAX_ERRORS: usize = 10;
const MAX_WARNINGS: usize = 5;

pub fn compile(tools: &Tools, task: &Task, answer: &Answer) -> Result<Program, Stop> {
    let text = answer.text()?;
    let admitted = admit(&text)?;
    let libraries = tools.engines.of(&task.exercise)?;
    let folder = tools.launcher.folder();
    let folder =
        folder.map_err(|error| anyhow!("cannot make a temporary folder: {}", error.kind()))?;
    let rustc = Rustc {
        tools,
        task,
        libraries,
        folder: folder.path(),
        exercise_alias: format!("exercise_{}", Digest::default().add(&text).hex()),
        emits_mir: admitted.needs_mir(),
        shown_path: &answer.path,
        warnings: Default::default(),
    };
    let source = build(&rustc, &admitted)?;
    Ok(Program {
        executable: rustc.executable(),
        warnings: warnings(&rustc, &text),
        answer: synclab_protocol::Answer {
            file: task.file_name(),
            digest: source_digest(&text),
            uses: task.uses.clone(),
            names: source.names,
            pitfalls: admitted.pitfalls.clone(),
            unwritten: admitted.unwritten.clone(),
            edits: source.edits,
        },
        launcher: Arc::clone(&tools.launcher),
        folder,
        text,
    })
}

/// Builds the executable, and gives the text that is in it.
fn build(rustc: &Rustc, admitted: &Admitted) -> Result<Source, Stop> {
    let errors = rustc.program(&admitted.instrumented.text, Dialect::Rust2024)?;
    let source = match errors.is_empty() {
        true => admitted.instrumented.clone(),
        false => build_otherwise(rustc, admitted)?,
    };
    if !admitted.is_tokenized {
        return Err(anyhow!("rustc can read the answer, but the grader cannot").into());
    }
    if admitted.needs_mir() {
        admitted.check_mir(&rustc.mir()?)?;
    }
    Ok(source)
}

/// Finds out why the usual build failed, and tries what may help. Errors are always those of the
/// untouched text, because they quote the student's own lines.
fn build_otherwise(rustc: &Rustc, admitted: &Admitted) -> Result<Source, Stop> {
    let (untouched, dialect) = (&admitted.untouched, dialect(rustc, admitted)?);
    let instrumented = admit_without_edits(&untouched.text)?.instrumented;
    if rustc.program(&instrumented.text, dialect)?.is_empty() {
        return Ok(instrumented);
    }
    match &rustc.program(&untouched.text, dialect)?[..] {
        [] => Ok(untouched.clone()),
        errors => Err(blame(rustc, errors)),
    }
}

/// The dialect in which the answer compiles on its own.
fn dialect(rustc: &Rustc, admitted: &Admitted) -> Result<Dialect, Stop> {
    let text = &admitted.untouched.text;
    let errors = rustc.library(text, Dialect::Rust2024)?;
    if errors.is_empty() {
        return Ok(Dialect::Rust2024);
    }
    let refusals = refusals(rustc, admitted, &errors);
    if !refusals.is_empty() {
        return Err(Stop::Rejected(refusals));
    }
    let dialect = match errors.iter().all(Diagnostic::is_harmless_lint) {
        true => Dialect::Lenient,
        false => Dialect::Rust2021,
    };
    if rustc.library(text, dialect)?.is_empty() {
        return Ok(dialect);
    }
    let shown = if admitted.is_tokenized {
        errors.len()
    } else {
        1
    };
    Err(blame(rustc, &errors[..shown]))
}

/// The rules that `errors` show to be broken, each at its first place.
fn refusals(rustc: &Rustc, admitted: &Admitted, errors: &[Diagnostic]) -> Vec<Refusal> {
    let file = rustc.task.file_name();
    let mut all = Vec::new();
    for error in errors {
        for span in error.unresolved(&file) {
            all.extend(admitted.explain(span.clone()).cloned());
            let missing = error.missing_name();
            all.extend(
                missing.and_then(|(module, name)| admitted.explain_pasted(span, module, name)),
            );
        }
    }
    all.sort_by_key(|refusal| refusal.place);
    let mut refusals: Vec<Refusal> = Vec::new();
    for refusal in all {
        if refusals.len() < MAX_ERRORS && refusals.iter().all(|r| r.message != refusal.message) {
            refusals.push(refusal);
        }
    }
    refusals
}

/// The first useful warnings about the answer's own `text`.
fn warnings(rustc: &Rustc, text: &str) -> Vec<String> {
    let (file, all) = (rustc.task.file_name(), rustc.warnings.borrow());
    let mut useful: Vec<_> = all.iter().filter_map(|it| it.as_warning(&file)).collect();
    useful.retain(|it| it.place.is_some_and(|at| at.line <= text.lines().count()));
    useful.sort_by_key(|it| it.place);
    useful.dedup();
    let shown = useful.iter().take(MAX_WARNINGS);
    shown
        .map(|it| describe("warning", it, rustc.shown_path, text))
        .collect()
}

/// Decides whose fault `errors` are. Those that do not concern the answer are ours.
fn blame(rustc: &Rustc, errors: &[Diagnostic]) -> Stop {
    let (task, path) = (rustc.task, rustc.shown_path);
    let is_in_main = |error: &&Diagnostic| error.line_in(ROOT).is_some();
    let (in_main, others): (Vec<_>, Vec<_>) = errors.iter().partition(is_in_main);
    let mut shown: Vec<String> = (others.iter())
        .filter_map(|error| error.shown(&task.file_name(), rustc.folder, path))
        .collect();
    let is_misfit = |error: &&Diagnostic| error.line_in(ROOT) == Some(ROOT_ANSWER_LINE);
    if !in_main.is_empty() && in_main.iter().all(is_misfit) {
        shown.insert(0, misfit(task, path, in_main[0]));
    }
    if shown.is_empty() {
        let said: String = errors.iter().map(Diagnostic::in_full).collect();
        if let Some(advice) = synclab_cargo::missing_linker(&said) {
            return anyhow!(advice).into();
        }
        let said = without_folder(&said, rustc.folder);
        return anyhow!("cannot build the answer's program:\n{}", excerpt(&said)).into();
    }
    let more = shown.len().saturating_sub(MAX_ERRORS);
    shown.truncate(MAX_ERRORS);
    shown.extend((more > 0).then(|| format!("... and {more} more")));
    let text = shown.join("\n\n").replace(&rustc.exercise_alias, "crate");
    let text = text.replace(&format!("{}::", rustc.exercise_crate()), "crate::");
    Stop::CompileError(text.replace("synclab_std::", "std::"))
}

/// The error for an answer that compiles, but does not define what the task asks for.
fn misfit(task: &Task, path: &str, cause: &Diagnostic) -> String {
    let name = task.type_name() + if task.generic { "<T>" } else { "" };
    let cause = cause.message.replace("answer::", "");
    format!(
        "error: this file must define `pub struct {name}`, and implement the task's trait for it\n  \
         --> {path}\n   = note: {cause}\n   \
         = help: compare it with exercises/{}/starters/{}",
        task.exercise,
        task.file_name(),
    )
}
