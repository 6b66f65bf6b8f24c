//! Reads `course.toml` and each `exercise.toml`, and refuses what could not be graded.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};

use crate::{COURSE_MANIFEST, Exercise, Task, entries, read_text};

/// The version of the manifests' format.
pub const FORMAT: u32 = 1;

const MAX_POINTS: u32 = 10_000;

/// The tasks that are handed in together.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lab {
    /// Its name, such as `lab-1`.
    pub id: String,
    /// Its topic, in a few words.
    pub title: String,
    /// Its tasks' ids, in teaching order.
    pub tasks: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct CourseFile {
    #[serde(rename = "format")]
    _format: IgnoredAny,
    pub title: String,
    #[serde(default, rename = "lab")]
    pub labs: Vec<Lab>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ExerciseFile {
    #[serde(rename = "format")]
    _format: IgnoredAny,
    title: String,
    #[serde(default, rename = "task")]
    tasks: Vec<Task>,
}

#[derive(Deserialize)]
struct Versioned {
    format: u32,
}

pub(crate) fn read_course(root: &Path) -> Result<CourseFile> {
    let course: CourseFile = read(root, COURSE_MANIFEST)?;
    check_ids("lab", course.labs.iter().map(|lab| &lab.id))
        .with_context(|| format!("in {COURSE_MANIFEST}"))?;
    Ok(course)
}

pub(crate) fn read_exercises(root: &Path) -> Result<(Vec<Exercise>, Vec<Task>)> {
    let (mut exercises, mut tasks) = (Vec::new(), Vec::<Task>::new());
    for folder in entries(&root.join("exercises"))? {
        if !folder.join("exercise.toml").is_file() {
            continue;
        }
        let id = folder.file_name().unwrap_or_default().to_string_lossy();
        let name = format!("exercises/{id}/exercise.toml");
        let file: ExerciseFile = read(root, &name)?;
        for mut task in file.tasks {
            check_task(&task).with_context(|| format!("in task `{}` of {name}", task.id))?;
            task.exercise = id.to_string();
            task.root = root.to_owned();
            tasks.push(task);
        }
        check_ids("task", tasks.iter().map(|task| &task.id))
            .with_context(|| format!("in {name}"))?;
        exercises.push(Exercise {
            id: id.into_owned(),
            title: file.title,
        });
    }
    check_ids("exercise", exercises.iter().map(|exercise| &exercise.id))?;
    Ok((exercises, tasks))
}

fn read<T: DeserializeOwned>(root: &Path, name: &str) -> Result<T> {
    let text = read_text(&root.join(name))?;
    let invalid = || format!("{name} is not a valid manifest");
    // The version comes first: a later format may have fields that this one does not know.
    let Versioned { format } = toml::from_str(&text).with_context(invalid)?;
    ensure!(
        format <= FORMAT,
        "{name} has format {format} and this synclab reads up to {FORMAT}: update synclab"
    );
    toml::from_str(&text).with_context(invalid)
}

fn check_task(task: &Task) -> Result<()> {
    ensure!(!task.checks.is_empty(), "a task needs at least one check");
    ensure!(
        !task.id.starts_with(|c: char| c.is_ascii_digit()),
        "a task's id names its type, so it must start with a letter"
    );
    check_ids("check", task.checks.iter().map(|check| &check.id))?;
    for (index, check) in task.checks.iter().enumerate() {
        let id = &check.id;
        ensure!(
            check.points <= MAX_POINTS,
            "check `{id}` is worth more than {MAX_POINTS} points"
        );
        for need in &check.needs {
            ensure!(
                task.checks[..index].iter().any(|other| other.id == *need),
                "check `{id}` needs `{need}`, which is not one of the checks before it"
            );
        }
    }
    Ok(())
}

fn check_ids<'a>(what: &str, ids: impl Iterator<Item = &'a String>) -> Result<()> {
    let is_word = |word: &str| {
        !word.is_empty() && word.bytes().all(|b| matches!(b, b'a'..=b'z' | b'0'..=b'9'))
    };
    let mut seen = Vec::new();
    for id in ids {
        ensure!(
            id.split('-').all(is_word),
            "`{id}` cannot name a {what}: use lower-case letters and digits, with `-` between words"
        );
        ensure!(!seen.contains(&id), "there is a second {what} `{id}`");
        seen.push(id);
    }
    Ok(())
}
