//! The batch folder. A file in it is replaced whole or not at all, and by one run at a time.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use synclab_render::safe;
use synclab_report::{TaskReport, TaskStatus};

use crate::Shard;
use crate::folder_name::is_one_name;
use crate::record::{FORMAT, Graded, Manifest, Member, Record};

const MANIFEST: &str = "batch.json";
pub const GRADES: &str = "grades.csv";
pub const STUDENT_LIST: &str = "students.csv";
pub const PAGE: &str = "index.html";

/// A batch folder, for reading.
pub struct Store {
    pub root: PathBuf,
}

/// A batch folder that this process alone may change.
pub struct Writer {
    pub store: Store,
    /// The system lets go of it however the process ends.
    _lock: File,
}

#[derive(Serialize)]
struct Versioned<T> {
    format: u32,
    #[serde(flatten)]
    content: T,
}

impl Store {
    pub fn at(root: &Path) -> Self {
        Self { root: root.into() }
    }

    pub fn manifest(&self) -> Result<Option<Manifest>> {
        let path = self.root.join(MANIFEST);
        let manifest: Option<Manifest> = read(&path)?;
        let mut members = manifest.iter().flat_map(|manifest| &manifest.class);
        ensure!(
            members.all(|member| is_one_name(&member.folder)),
            "{} is damaged",
            path.display()
        );
        Ok(manifest)
    }

    /// The result of `member`, unless it is absent, damaged or out of date.
    pub fn record(&self, member: &Member) -> Option<Record> {
        let record: Record = read(&self.student_dir(member).join("result.json")).ok()??;
        (record.member == *member).then_some(record)
    }

    /// Every result that `manifest` promises, without the schedules, which only reports show.
    pub fn records(&self, manifest: &Manifest) -> Result<Vec<Record>> {
        let record = |member: &Member| {
            let mut record = self.record(member).with_context(|| {
                let (root, student) = (self.root.display(), safe(&member.folder));
                format!("{root} has no result for `{student}`: run `batch` again to finish it")
            })?;
            for task in &mut record.report.tasks {
                task.source = Vec::new();
                let failures = task.checks.iter_mut().flat_map(|check| &mut check.failure);
                failures.for_each(|failure| failure.steps = Vec::new());
            }
            Ok(record)
        };
        manifest.members().map(record).collect()
    }

    /// The grade that is stored under `key`, unless it is absent or damaged.
    pub fn grade(&self, key: &str) -> Option<TaskReport> {
        Some(read::<Graded>(&self.grade_path(key)).ok()??.report)
    }

    fn student_dir(&self, member: &Member) -> PathBuf {
        self.root.join("students").join(&member.folder)
    }

    fn grade_path(&self, key: &str) -> PathBuf {
        self.root.join("graded").join(format!("{key}.json"))
    }
}

impl Writer {
    /// Takes the folder at `root` for the results of `shard`.
    pub fn open(root: &Path, shard: Shard) -> Result<Self> {
        let shown = root.display();
        let lock = fs::create_dir_all(root).and_then(|()| File::create(root.join(".lock")));
        let lock = lock.with_context(|| format!("cannot write to {shown}"))?;
        // Some cluster file systems have no locks, which is no reason to grade nobody.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            bail!("another run is writing to {shown}: wait for it, or choose another --out");
        }
        let store = Store::at(root);
        match store.manifest()? {
            Some(old) => ensure!(
                old.shard == shard || shard == Shard::WHOLE,
                "{shown} holds {}: give each shard its own --out, and then `merge` them",
                if old.shard == Shard::WHOLE {
                    "a whole class".into()
                } else {
                    format!("shard {}", old.shard)
                }
            ),
            None => {
                let ours = [GRADES, STUDENT_LIST, PAGE, "students"];
                if let Some(name) = ours.iter().find(|name| root.join(name).exists()) {
                    bail!(
                        "{shown} is not a batch folder, and its {name} would be lost: choose another --out"
                    );
                }
            }
        }
        Ok(Self { store, _lock: lock })
    }

    pub fn put_manifest(&self, manifest: &Manifest) -> Result<()> {
        write(&self.store.root.join(MANIFEST), manifest)
    }

    /// Keeps a grade for later runs. A fault of the grader is not kept, so it is tried again.
    pub fn put_grade(&self, key: &str, report: &TaskReport) -> Result<()> {
        if report.status == TaskStatus::GraderError || !is_one_name(key) {
            return Ok(());
        }
        write(
            &self.store.grade_path(key),
            &Graded {
                report: report.clone(),
            },
        )
    }

    /// Writes a student's reports, and last the result, which says that they are done.
    pub fn put_record(&self, record: &Record, course_title: &str) -> Result<()> {
        let folder = self.store.student_dir(&record.member);
        let title = format!(
            "{course_title}: {}",
            record.student.name().unwrap_or(record.id())
        );
        replace(&folder.join("report.json"), &json(&record.report)?)?;
        replace(
            &folder.join("report.html"),
            &synclab_render::html(&record.report, &title),
        )?;
        write(&folder.join("result.json"), record)
    }

    pub fn put(&self, name: &str, text: &str) -> Result<()> {
        replace(&self.store.root.join(name), text)
    }
}

fn read<T: DeserializeOwned>(path: &Path) -> Result<Option<T>> {
    #[derive(Deserialize)]
    struct Version {
        format: u32,
    }
    let shown = path.display();
    let bytes = match fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        bytes => bytes.with_context(|| format!("cannot read {shown}"))?,
    };
    let damaged = || format!("{shown} is damaged");
    let Version { format } = serde_json::from_slice(&bytes).with_context(damaged)?;
    ensure!(
        format <= FORMAT,
        "{shown} has format {format}, and this synclab reads up to {FORMAT}: use a later synclab"
    );
    serde_json::from_slice(&bytes).with_context(damaged)
}

fn write(path: &Path, content: &impl Serialize) -> Result<()> {
    replace(
        path,
        &json(&Versioned {
            format: FORMAT,
            content,
        })?,
    )
}

fn json(value: &impl Serialize) -> Result<String> {
    Ok(serde_json::to_string_pretty(value)? + "\n")
}

/// Gives the file at `path` this text. If that fails or is cut short, it keeps the text it had.
pub fn replace(path: &Path, text: &str) -> Result<()> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    let name = path.file_name().unwrap_or_default().display();
    let draft = path.with_file_name(format!(".{name}.{}.tmp", std::process::id()));
    let write = || -> io::Result<()> {
        fs::create_dir_all(draft.parent().unwrap_or(Path::new("")))?;
        let mut file = File::create(&draft)?;
        file.write_all(text.as_bytes())?;
        // A network file system may report a full disk only here.
        file.sync_all()?;
        drop(file);
        fs::rename(&draft, path)
    };
    (write().inspect_err(|_| drop(fs::remove_file(&draft))))
        .with_context(|| format!("cannot write {}", path.display()))
}
