//! `batch`, `merge` and `export`, on classes that are written for testing.

#[cfg(unix)]
mod full_disk;
mod gradebooks;
mod hostile;
mod layouts;
#[cfg(target_os = "linux")]
mod no_sandbox;
mod resuming;
mod shards;
mod unclear;

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use synclab_grade::Sandbox;
use synclab_report::{Report, TaskReport};
use tempfile::TempDir;

use crate::support::{Run, assert_contains, read, spin_lock, xtask};

/// Answers to `spin-lock` that earn all, some and none of its 10 points.
static RIGHT: LazyLock<String> = LazyLock::new(|| spin_lock("", ""));
static WEAK: LazyLock<String> = LazyLock::new(|| RIGHT.replace("Acquire", "Relaxed"));
static WRONG: LazyLock<String> = LazyLock::new(|| RIGHT.replace("swap(true", "swap(false"));

/// What one unbroken run writes for [`Desk::with_class`].
static FINISHED: LazyLock<Files> = LazyLock::new(|| {
    let desk = Desk::with_class();
    let run = desk.batch("class", "out", &[]).exits(0);
    assert_contains(
        &run.stdout,
        "4 students. Graded 3 distinct answers and reused 0.",
    );
    assert_eq!(
        desk.grades("out"),
        ["ann,10,10", "bo,6,6", "cy,0,0", "di,10,10"]
    );
    desk.files("out")
});

/// Files by their paths, with `/` between the parts.
type Files = BTreeMap<String, String>;

/// A TA's folder. Paths are relative to it.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        fs::create_dir(desk.path("tmp")).unwrap();
        desk
    }

    fn with_class() -> Self {
        let desk = Self::new();
        desk.write("class/ann/spin_lock.rs", &*RIGHT);
        desk.write("class/bo/spin_lock.rs", &*WEAK);
        desk.write("class/cy/spin_lock.rs", &*WRONG);
        desk.write("class/di/spin_lock.rs", RIGHT.replace('\n', "\r\n"));
        desk
    }

    /// Gives the batch folder `out` the grades of the three usual answers, to save compiling them.
    fn lend_grades(&self, out: &str) {
        for (path, text) in FINISHED.iter().filter(|file| file.0.starts_with("graded/")) {
            self.write(&format!("{out}/{path}"), text);
        }
    }

    fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    fn arg(&self, path: &str) -> String {
        self.path(path).to_str().unwrap().into()
    }

    fn write(&self, path: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), bytes).unwrap();
    }

    #[track_caller]
    fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    /// The rows of `grades.csv`.
    #[track_caller]
    fn grades(&self, out: &str) -> Vec<String> {
        let text = self.read(&format!("{out}/grades.csv"));
        let rows = text.strip_prefix("student,spin-lock,total\n").unwrap();
        rows.lines().map(String::from).collect()
    }

    #[track_caller]
    fn report(&self, out: &str, student: &str) -> TaskReport {
        let text = self.read(&format!("{out}/students/{student}/report.json"));
        serde_json::from_str::<Report>(&text)
            .unwrap()
            .tasks
            .remove(0)
    }

    fn files(&self, folder: &str) -> Files {
        fn add(path: &Path, name: &str, files: &mut Files) {
            if !path.is_dir() {
                files.insert(name[1..].into(), fs::read_to_string(path).unwrap());
                return;
            }
            for entry in fs::read_dir(path).unwrap().map(Result::unwrap) {
                add(
                    &entry.path(),
                    &format!("{name}/{}", entry.file_name().display()),
                    files,
                );
            }
        }
        let mut files = Files::new();
        add(&self.path(folder), "", &mut files);
        files
    }

    /// Asserts that `out` is, byte for byte, what an unbroken run writes.
    #[track_caller]
    fn assert_finished(&self, out: &str) {
        let files = self.files(out);
        assert_eq!(
            Vec::from_iter(files.keys()),
            Vec::from_iter(FINISHED.keys())
        );
        for (path, text) in &files {
            assert!(*text == FINISHED[path], "{path} differs");
        }
    }

    /// `batch` for `spin-lock` alone, in the sandbox if this system has it.
    fn command(&self, download: &str, out: &str, flags: &[&str]) -> Command {
        let mut command = xtask(["batch", &self.arg(download), "--out", &self.arg(out)]);
        command.args(["--only", "spin-lock"]).args(flags);
        command.args(Sandbox::probe().is_err().then_some("--no-sandbox"));
        command.env("TMPDIR", self.path("tmp"));
        command
    }

    fn batch(&self, download: &str, out: &str, flags: &[&str]) -> Run {
        Run::of(&mut self.command(download, out, flags))
    }
}

fn zip<'a>(files: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, bytes) in files {
        zip.start_file(path, zip::write::SimpleFileOptions::default())
            .unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn utf16(text: &str) -> Vec<u8> {
    let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}
