//! Stored results, one file for each key. Losing one only costs time, so no error is reported.
//!
//! Every key covers the grader's own code, so another version never reads these files.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;
use synclab_course::Course;

#[derive(Debug)]
pub struct Cache {
    folder: Option<PathBuf>,
}

impl Cache {
    pub fn new(course: &Course, is_enabled: bool) -> Self {
        let folder = is_enabled.then(|| folder(course).join("results"));
        Self { folder }
    }

    pub fn get<T: DeserializeOwned>(&self, key: &str) -> Option<T> {
        load(&self.path(key)?)
    }

    pub fn put(&self, key: &str, value: &impl Serialize) {
        if let Some(path) = self.path(key) {
            let _ = store(&path, value);
        }
    }

    fn path(&self, key: &str) -> Option<PathBuf> {
        Some(self.folder.as_ref()?.join(format!("{key}.json")))
    }
}

/// Where the grader keeps what it can make again.
pub fn folder(course: &Course) -> PathBuf {
    course.root().join("target").join("synclab")
}

pub fn load<T: DeserializeOwned>(path: &Path) -> Option<T> {
    serde_json::from_slice(&std::fs::read(path).ok()?).ok()
}

/// Writes the whole file or nothing, so that another grader never reads half of it.
pub fn store(path: &Path, value: &impl Serialize) -> io::Result<()> {
    let folder = path.parent().ok_or(io::ErrorKind::InvalidInput)?;
    std::fs::create_dir_all(folder)?;
    // A plain temporary file is private, but a stamp is for whoever may read the course.
    let mut file =
        tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
    file.write_all(&serde_json::to_vec(value)?)?;
    file.persist(path)?;
    Ok(())
}
