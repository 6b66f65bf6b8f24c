//! What the tests of every command share.
//!
//! Tests may run commands in the checkout, but neither change its task files nor depend on what a
//! student has written in them. A test that needs to do either uses a [`CourseCopy`].

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use synclab_course::Course;
use synclab_grade::{Grader, Options};
use synclab_report::{Failure, Report, TaskReport};
use tempfile::TempDir;

/// The checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The text of a file in the checkout.
pub fn read(path: &str) -> String {
    fs::read_to_string(root().join(path)).unwrap_or_else(|error| panic!("{path}: {error}"))
}

/// Every file in `folder` and below, but what is built.
pub fn files(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut all = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_file() {
            all.insert(path.clone(), fs::read(path).unwrap());
        } else if !path.ends_with("target") {
            all.extend(files(&path));
        }
    }
    all
}

/// `cargo xtask` with `args`, to be run in the checkout.
pub fn xtask<S: AsRef<OsStr>>(args: impl IntoIterator<Item = S>) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    command.args(args).current_dir(root()).env("NO_COLOR", "1");
    command
}

/// Runs `cargo xtask` with `args` in the checkout.
pub fn run<S: AsRef<OsStr>>(args: impl IntoIterator<Item = S>) -> Run {
    Run::of(&mut xtask(args))
}

/// A finished command.
#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            code: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// Asserts the exit code.
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}\n{}", self.stdout, self.stderr);
        self
    }

    /// The report that `--format json` printed.
    #[track_caller]
    pub fn report(&self) -> Report {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:#?}"))
    }
}

#[track_caller]
pub fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in:\n{text}");
}

/// Grades `source` as `task`, from a file that the report calls `answer.rs`.
pub fn grade_source(task: &str, source: impl AsRef<[u8]>) -> TaskReport {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("answer.rs");
    fs::write(&file, source).unwrap();
    let mut command = xtask(["grade", task, "--format=json", "--no-cache", "--file"]);
    Run::of(command.arg(file)).report().tasks.remove(0)
}

#[track_caller]
pub fn first_failure(report: &TaskReport) -> &Failure {
    let failure = report.checks.iter().find_map(|it| it.failure.as_ref());
    failure.unwrap_or_else(|| panic!("{report:#?}"))
}

/// The reference of `task` with its last `old` made `new`, and the line of that.
pub fn broken(task: &str, old: &str, new: &str) -> (String, u32) {
    let reference = read(&format!("solutions/{task}/reference.rs"));
    let (before, after) = reference.rsplit_once(old).expect(old);
    let line = before.matches('\n').count() as u32 + 1;
    (format!("{before}{new}{after}"), line)
}

/// The first failure of `source` as `task`, which is written `exercise/task`.
pub fn failure_of(task: &str, source: &str) -> Failure {
    let (_, id) = task.split_once('/').unwrap();
    first_failure(&grade_source(id, source)).clone()
}

/// The line of a [`spin_lock`] that holds its `items`.
pub const ITEMS_LINE: u32 = 1;
/// The line of a [`spin_lock`] that holds its `statement`.
pub const STATEMENT_LINE: u32 = 6;

/// A right answer to `spin-lock` with `items` at its top and `statement` first in `acquire`.
pub fn spin_lock(items: &str, statement: &str) -> String {
    format!(
        "{items}
pub struct SpinLock {{ locked: machine::atomic::AtomicBool }}
impl crate::Lock for SpinLock {{
    fn new() -> Self {{ Self {{ locked: machine::atomic::AtomicBool::new(false) }} }}
    fn acquire(&self) {{
        {statement}
        while self.locked.swap(true, machine::atomic::Ordering::Acquire) {{}}
    }}
    fn release(&self) {{ self.locked.store(false, machine::atomic::Ordering::Release) }}
}}
"
    )
}

/// A copy of the course in which no task is started. It has the checkout's built engines, so cargo
/// runs only if a test changes or adds an exercise's code, and then builds only that.
pub struct CourseCopy(TempDir);

impl CourseCopy {
    pub fn new() -> Self {
        let course = Course::open(root()).unwrap();
        let grader = Grader::new(&course, Options::default()).unwrap();
        grader.prepare(&course.select(&[]).unwrap()).unwrap();

        let copy = Self(tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap());
        for entry in fs::read_dir(root()).unwrap() {
            let name = entry.unwrap().file_name();
            if !matches!(
                name.to_str(),
                Some("target" | ".git" | ".synclab" | "node_modules")
            ) {
                copy.take(Path::new(&name));
            }
        }
        copy.take(Path::new("target/synclab/engines"));
        copy.take(Path::new("target/engine"));
        for task in course.tasks() {
            fs::copy(task.starter_path(), copy.path(&task.shown_path())).unwrap();
        }
        copy
    }

    fn take(&self, path: &Path) {
        let (from, to) = (root().join(path), self.root().join(path));
        if from.is_dir() {
            fs::create_dir_all(to).unwrap();
            for entry in fs::read_dir(from).unwrap() {
                self.take(&path.join(entry.unwrap().file_name()));
            }
            return;
        }
        // What rustc compiles is large, and is replaced and never written over. The rest is text.
        let is_compiled = path.starts_with("target")
            && fs::metadata(&from).is_ok_and(|file| file.len() > 100_000);
        if !is_compiled || fs::hard_link(&from, &to).is_err() {
            fs::copy(&from, &to).unwrap();
            // cargo tells by the times what is up to date.
            let time = fs::metadata(from).unwrap().modified().unwrap();
            let file = fs::File::options().write(true).open(to).unwrap();
            file.set_modified(time).unwrap();
        }
    }

    pub fn root(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.root().join(path)
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    pub fn write(&self, path: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), content).unwrap();
    }

    /// Runs `cargo xtask` with `args` in the copy.
    pub fn run<S: AsRef<OsStr>>(&self, args: impl IntoIterator<Item = S>) -> Run {
        Run::of(xtask(args).current_dir(self.root()))
    }
}
