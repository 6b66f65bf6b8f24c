//! The two runs of rustc that make a program of an answer.
//!
//! The answer is first a library, whose `std` and `core` are `synclab-std`. Then a `main` of ours,
//! with the real `std`, joins it to the checks.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, anyhow};
use synclab_course::Task;

use crate::Grader;
use crate::diagnostics::{self, Diagnostic};
use crate::engines::Libraries;
use crate::process::limits::{self, Death};
use crate::process::{Job, Role};
use crate::verdict::Stop;

// No module's file can have these names.
const LIBRARY_ROOT: &str = "answer-root.rs";
pub const MAIN: &str = "answer-main.rs";
/// The one line of [`MAIN`] that names the answer's type.
pub const MAIN_ANSWER_LINE: usize = 4;

/// How strictly to read an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Rust2024,
    Rust2021,
    /// Rust 2024, in which no lint is an error.
    Lenient,
}

/// rustc, set up for one answer.
pub struct Rustc<'a> {
    pub grader: &'a Grader,
    pub task: &'a Task,
    pub libraries: &'a Libraries,
    pub folder: &'a Path,
    /// What the library calls the exercise's crate. It holds a digest of the answer, which
    /// therefore cannot spell it, and cannot reach the checks.
    pub exercise_alias: String,
    pub emits_mir: bool,
    pub shown_path: &'a str,
}

impl Rustc<'_> {
    /// Compiles `text` as the library, and gives its errors.
    pub fn library(&self, text: &str, dialect: Dialect) -> Result<Vec<Diagnostic>, Stop> {
        let (alias, module) = (&self.exercise_alias, self.task.module_name());
        let root = format!(
            "#![forbid(unsafe_code)]\npub use {alias}::*;\nmod checks {{}}\npub mod r#{module};\n"
        );
        self.write(LIBRARY_ROOT, &root)?;
        self.write(&self.task.file_name(), text)?;
        let mut command = self.command(LIBRARY_ROOT, "answer");
        command.arg("--crate-type=rlib").args(match dialect {
            Dialect::Rust2024 => &["--edition=2024"][..],
            Dialect::Rust2021 => &["--edition=2021"],
            Dialect::Lenient => &["--edition=2024", "--cap-lints=allow"],
        });
        command.args(self.emits_mir.then_some("--emit=link,mir"));
        self.add_crate(&mut command, "std", "synclab_std")?;
        self.add_crate(&mut command, "core", "synclab_std")?;
        self.add_crate(&mut command, "machine", "machine")?;
        self.add_crate(&mut command, alias, &self.exercise_crate())?;
        self.run(command)
    }

    /// The MIR of the library, if [`Self::emits_mir`].
    pub fn mir(&self) -> Result<String> {
        fs::read_to_string(self.folder.join("answer.mir")).context("rustc wrote no MIR")
    }

    /// Links the library into [`Self::executable`], and gives the errors.
    pub fn link(&self) -> Result<Vec<Diagnostic>, Stop> {
        let (module, name) = (self.task.module_name(), self.task.type_name());
        let exercise = self.exercise_crate();
        let item = match self.task.generic {
            true => format!("<{exercise}::checks::Item>"),
            false => String::new(),
        };
        // A function in `hidden` adds to the open one of its name, and shadows it here.
        let has_hidden = self.task.checks.iter().any(|check| check.hidden);
        let hidden = match has_hidden && self.task.hidden_checks_path().is_file() {
            true => format!("use {exercise}::checks::hidden::*;"),
            false => String::new(),
        };
        let main = format!(
            "#[global_allocator] static HEAP: synclab_checks::Heap = synclab_checks::Heap;\n\
             fn main() {{ use {exercise}::checks::r#{module};\n\
             {{ {hidden}\n\
             synclab_checks::serve(r#{module}::<answer::r#{module}::{name}{item}>)\n\
             }} }}\n"
        );
        self.write(MAIN, &main)?;
        let mut command = self.command(MAIN, "program");
        command.args(["--edition=2024", "--extern=answer=libanswer.rlib"]);
        // Elsewhere stripping is a second program to run, and costs more than it saves.
        command.args(cfg!(target_os = "linux").then_some("-Cstrip=symbols"));
        self.add_crate(&mut command, "synclab_checks", "synclab_checks")?;
        self.add_crate(&mut command, &exercise, &exercise)?;
        self.run(command)
    }

    pub fn executable(&self) -> PathBuf {
        (self.folder).join(format!("program{}", std::env::consts::EXE_SUFFIX))
    }

    pub fn exercise_crate(&self) -> String {
        format!("exercise_{}", self.task.exercise.replace('-', "_"))
    }

    fn write(&self, name: &str, text: &str) -> Result<()> {
        fs::write(self.folder.join(name), text).context("cannot write to the temporary folder")
    }

    fn command(&self, root: &str, crate_name: &str) -> Command {
        let mut command = Command::new(&self.grader.toolchain.rustc);
        command.args([root, "--crate-name", crate_name, "-Awarnings"]);
        command.args(["--error-format=json", "--diagnostic-width=140"]);
        command.args(["-Copt-level=0", "-Cdebuginfo=0", "-Ccodegen-units=1"]);
        command.args([
            "-Cdebug-assertions=on",
            "-Coverflow-checks=on",
            "-Cembed-bitcode=no",
        ]);
        for folder in self.libraries.folders() {
            command.arg(joined("-Ldependency=", &folder));
        }
        command
    }

    fn add_crate(&self, command: &mut Command, alias: &str, name: &str) -> Result<()> {
        command.arg(joined(
            &format!("--extern={alias}="),
            &self.libraries.path(name)?,
        ));
        Ok(())
    }

    fn run(&self, command: Command) -> Result<Vec<Diagnostic>, Stop> {
        let mut reads = Vec::from_iter(self.libraries.folders());
        reads.push(self.grader.toolchain.sysroot.clone());
        let ended = self.grader.launcher.run(Job {
            command,
            role: Role::Compiler,
            reads: &reads,
            folder: self.folder,
            input: Vec::new(),
        })?;
        let errors = diagnostics::parse(&ended.stderr);
        let need = match ended.death() {
            _ if ended.status.success() => return Ok(Vec::new()),
            None if ended.status.code() == Some(1) && !errors.is_empty() => return Ok(errors),
            Some(death) if limits::is_withheld(death) => {
                return Err(
                    anyhow!("rustc ran into a limit of this shell: see `ulimit -Ha`").into(),
                );
            }
            Some(Death::CpuTime) => format!("{} s of processor time", limits::COMPILER_CPU_SECONDS),
            Some(Death::Memory) => format!("{} MiB of memory", limits::COMPILER_MEMORY_BYTES >> 20),
            Some(Death::FileSize) => format!("{} MiB of disk", limits::COMPILER_FILE_BYTES >> 20),
            None | Some(Death::Stack) => {
                let said = diagnostics::without_folder(&ended.stderr, self.folder);
                let said = diagnostics::excerpt(&said);
                return Err(anyhow!("rustc ended with {}\n{said}", ended.status).into());
            }
        };
        Err(Stop::CompilerLimit(format!(
            "error: compiling this file takes more than {need}\n  --> {}\n   \
             = help: look for a huge array, an endless constant or a macro that keeps growing",
            self.shown_path
        )))
    }
}

fn joined(flag: &str, path: &Path) -> OsString {
    let mut argument = OsString::from(flag);
    argument.push(path);
    argument
}
