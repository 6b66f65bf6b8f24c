//! What a student would wait for without this grader: a crate that calls loom and shuttle.

use std::cell::RefCell;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use synclab_course::Course;

use crate::copy::{edited, remove, write};
use crate::stopwatch::cargo;

const MANIFEST: &str = r#"[package]
name = "baseline"
edition = "2024"

[dependencies]
loom = "*"
shuttle = "*"

[workspace]
"#;

const SOURCE: &str = "#[test]
fn empty_models() {
    loom::model(|| {});
    shuttle::check_random(|| {}, 1);
}
";

/// A machine's speed drifts, so a long series is interrupted this often to time the baseline.
const EVERY: usize = 10;

pub struct Baseline(PathBuf, RefCell<Vec<f64>>);

impl Baseline {
    /// The course's lock file picks the versions.
    pub fn write(folder: &Path, course: &Course) -> Result<Self> {
        write(&folder.join("Cargo.toml"), MANIFEST)?;
        write(&folder.join("src/lib.rs"), SOURCE)?;
        let lock = fs::read(course.root().join("Cargo.lock"))?;
        write(&folder.join("Cargo.lock"), lock)?;
        Ok(Self(folder.to_owned(), RefCell::default()))
    }

    /// The seconds of a debug `cargo test` after an edit.
    pub fn test_after_edit(&self) -> Result<f64> {
        write(&self.0.join("src/lib.rs"), edited(SOURCE))?;
        Ok(cargo(&self.0, &["test"], 0)?.seconds)
    }

    /// Times [`Self::test_after_edit`] for [`Self::into_samples`].
    pub fn sample(&self) -> Result<()> {
        let seconds = self.test_after_edit()?;
        self.1.borrow_mut().push(seconds);
        Ok(())
    }

    /// Takes a sample now and then, after `done` runs of a series.
    pub fn sample_after(&self, done: usize) -> Result<()> {
        match done.is_multiple_of(EVERY) {
            true => self.sample(),
            false => Ok(()),
        }
    }

    pub fn into_samples(self) -> Vec<f64> {
        self.1.into_inner()
    }

    /// The seconds of a release build from nothing.
    pub fn release_build(&self) -> Result<f64> {
        remove(&self.0.join("target/release"))?;
        Ok(cargo(&self.0, &["build", "--release"], 0)?.seconds)
    }
}
