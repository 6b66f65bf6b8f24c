//! The run of rustc that makes a program of an answer.
//!
//! The answer is a module of a crate whose `std` and `core` are `synclab-std`. The root of that crate
//! is ours, and its `main` joins the answer to the checks.

use std::cell::RefCell;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, anyhow};
use synclab_course::Task;

use crate::diagnostics::{self, Diagnostic};
use crate::engines::Libraries;
use crate::process::limits::{self, Death};
use crate::process::{Job, Role};
use crate::tools::Tools;
use crate::verdict::Stop;

/// No module's file can have this name.
pub const ROOT: &str = "answer-root.rs";
/// The one line of [`ROOT`] that names the answer's type.
pub const ROOT_ANSWER_LINE: usize = 7;

/// What the linker is told. On Windows it sets the main thread's stack, which elsewhere is a limit.
const LINKING: &[&str] = cfg_select! {
    // Elsewhere stripping is a second program to run, and costs more than it saves.
    target_os = "linux" => &["-Cstrip=symbols", "-Clink-arg=-Wl,-O0"],
    target_env = "msvc" => &["-Clink-arg=/STACK:8388608"],
    windows => &["-Clink-arg=-Wl,--stack,8388608"],
    _ => &[],
};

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
    pub tools: &'a Tools,
    pub task: &'a Task,
    pub libraries: &'a Libraries,
    pub folder: &'a Path,
    /// What the root calls the exercise's crate. It holds a digest of the answer, which therefore
    /// cannot spell it, and cannot reach the checks.
    pub exercise_alias: String,
    pub emits_mir: bool,
    pub shown_path: &'a str,
    /// The warnings of the last run that succeeded.
    pub warnings: RefCell<Vec<Diagnostic>>,
}

impl Rustc<'_> {
    /// Compiles `text` into [`Self::executable`], and gives the errors.
    pub fn program(&self, text: &str, dialect: Dialect) -> Result<Vec<Diagnostic>, Stop> {
        let checks = format!("checks_of_{}", self.exercise_alias);
        let mut command = self.command(text, &self.main(&checks), dialect)?;
        command.args(LINKING);
        command.args(self.emits_mir.then_some("--emit=link,mir"));
        self.add_crate(&mut command, &checks, "synclab_checks")?;
        self.run(command)
    }

    /// The errors of `text` on its own, which say nothing of the checks.
    pub fn library(&self, text: &str, dialect: Dialect) -> Result<Vec<Diagnostic>, Stop> {
        let mut command = self.command(text, "", dialect)?;
        command.arg("--crate-type=rlib");
        self.run(command)
    }

    /// The MIR of the program, if [`Self::emits_mir`].
    pub fn mir(&self) -> Result<String> {
        fs::read_to_string(self.folder.join("answer.mir")).context("rustc wrote no MIR")
    }

    pub fn executable(&self) -> PathBuf {
        (self.folder).join(format!("answer{}", std::env::consts::EXE_SUFFIX))
    }

    /// The root's `main`, in which the crate `synclab_checks` is called `checks`.
    fn main(&self, checks: &str) -> String {
        let (module, name) = (self.task.module_name(), self.task.type_name());
        let exercise = &self.exercise_alias;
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
        let answer = format!("crate::r#{module}::{name}");
        let mut suite = format!("r#{module}::<{answer}{item}>()");
        if self.task.unit_items {
            suite = format!("{exercise}::checks::of_units::<{answer}<()>>({suite})");
        }
        format!(
            "fn main() {{ #[{checks}::global_allocator] static HEAP: {checks}::Heap = {checks}::Heap;\n\
             use {exercise}::checks::r#{module}; {{ {hidden}\n\
             {checks}::serve(|| {suite})\n\
             }} }}\n"
        )
    }

    pub fn exercise_crate(&self) -> String {
        format!("exercise_{}", self.task.exercise.replace('-', "_"))
    }

    fn write(&self, name: &str, text: &str) -> Result<()> {
        fs::write(self.folder.join(name), text).context("cannot write to the temporary folder")
    }

    /// Writes the crate of `text` and `main`, and gives the command that compiles it.
    fn command(&self, text: &str, main: &str, dialect: Dialect) -> Result<Command> {
        let (alias, module) = (&self.exercise_alias, self.task.module_name());
        let root = format!(
            "#![forbid(unsafe_code)]\npub use {alias}::*;\n#[allow(hidden_glob_reexports)] mod checks {{}}\npub mod r#{module};\n{main}"
        );
        self.write(ROOT, &root)?;
        self.write(&self.task.file_name(), text)?;

        let mut command = Command::new(&self.tools.toolchain.rustc);
        command.args([
            ROOT,
            "--crate-name=answer",
            "-Aunused",
            "-Anonstandard_style",
        ]);
        command.args(diagnostics::USEFUL_LINTS.map(|lint| format!("-W{lint}")));
        command.args(match dialect {
            Dialect::Rust2024 => &["--edition=2024"][..],
            Dialect::Rust2021 => &["--edition=2021"],
            Dialect::Lenient => &["--edition=2024", "--cap-lints=warn"],
        });
        command.args(["--error-format=json", "--diagnostic-width=140"]);
        command.args(["-Copt-level=0", "-Cdebuginfo=0", "-Ccodegen-units=1"]);
        command.args([
            "-Cdebug-assertions=on",
            "-Coverflow-checks=on",
            "-Cembed-bitcode=no",
        ]);
        for (kind, folder) in self.libraries.folders() {
            command.arg(joined(&format!("-L{kind}="), &folder));
        }
        self.add_crate(&mut command, "std", "synclab_std")?;
        self.add_crate(&mut command, "core", "synclab_std")?;
        self.add_crate(&mut command, "machine", "machine")?;
        self.add_crate(&mut command, alias, &self.exercise_crate())?;
        Ok(command)
    }

    fn add_crate(&self, command: &mut Command, alias: &str, name: &str) -> Result<()> {
        command.arg(joined(
            &format!("--extern={alias}="),
            &self.libraries.path(name)?,
        ));
        Ok(())
    }

    fn run(&self, command: Command) -> Result<Vec<Diagnostic>, Stop> {
        let folders = self.libraries.folders().into_iter();
        let mut reads: Vec<_> = folders.map(|(_, folder)| folder).collect();
        reads.push(self.tools.toolchain.sysroot.clone());
        let ended = self.tools.launcher.run(Job {
            command,
            role: Role::Compiler,
            reads: &reads,
            folder: self.folder,
            input: Vec::new(),
            is_wanted: &|| true,
        })?;
        let errors = diagnostics::parse(&ended.stderr, "error");
        let need = match ended.death() {
            _ if ended.status.success() => {
                self.warnings
                    .replace(diagnostics::parse(&ended.stderr, "warning"));
                return Ok(Vec::new());
            }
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
