//! The file to grade.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use synclab_admit::{MAX_SOURCE_BYTES, Refusal};
use synclab_course::{Course, Task};

/// No encoding takes more than this for a text within the limit: UTF-16 with CRLF comes closest.
const MAX_FILE_BYTES: usize = 4 * MAX_SOURCE_BYTES + 4;

/// One file, as it was handed in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    /// The path that the report shows: relative, with `/` between its parts.
    pub path: String,
    /// What it holds, in any encoding.
    pub bytes: Vec<u8>,
}

impl Answer {
    /// Reads the file at `path`, to be shown as `shown`. Of a file that is too large to be an
    /// answer it reads only enough to tell.
    pub fn read(path: &Path, shown: impl Into<String>) -> Result<Self> {
        let name = path.display();
        ensure!(!path.is_dir(), "{name} is a folder, not a file");
        let mut bytes = Vec::new();
        let read = |file: File| file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
        (File::open(path).and_then(read)).with_context(|| format!("cannot read {name}"))?;
        let path = shown.into();
        Ok(Self { path, bytes })
    }

    /// Reads a file that the user named. It is shown from the course's root if it is in the
    /// course, and otherwise as it was typed or, for an absolute path, by its name alone.
    pub fn from_file(course: &Course, path: &Path) -> Result<Self> {
        let inside = || -> io::Result<_> {
            let (root, file) = (course.root().canonicalize()?, path.canonicalize()?);
            Ok(file.strip_prefix(root).ok().map(Path::to_owned))
        };
        let shown = inside()
            .ok()
            .flatten()
            .unwrap_or_else(|| match path.file_name() {
                Some(name) if path.has_root() => name.into(),
                _ => path.to_owned(),
            });
        let parts: Vec<_> = shown.iter().map(|part| part.to_string_lossy()).collect();
        Self::read(path, parts.join("/"))
    }

    /// The student's own file for `task`, unless it has been deleted.
    pub fn of_student(task: &Task) -> Result<Option<Self>> {
        let path = task.student_path();
        (path.exists().then(|| Self::read(&path, task.shown_path()))).transpose()
    }

    /// The reference answer to `task`.
    pub fn reference(task: &Task) -> Result<Self> {
        let shown = format!("solutions/{}/{}/reference.rs", task.exercise, task.id);
        let path = task.reference_path();
        ensure!(path.exists(), "this course folder has no {shown}");
        Self::read(&path, shown)
    }

    pub(crate) fn text(&self) -> Result<String, Refusal> {
        match self.bytes.len() {
            ..=MAX_FILE_BYTES => Ok(synclab_text::decode(&self.bytes)),
            _ => Err(Refusal::too_large()),
        }
    }
}
