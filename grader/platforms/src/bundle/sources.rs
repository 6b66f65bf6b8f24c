//! The part of a course folder that a platform needs to build the grader.
//!
//! Files are taken from a list of places. Solutions, tests and docs are not on it, and neither is
//! whatever else staff keep in the folder, such as grades.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail};
use synclab_course::{Course, Expectation, read_text};

use super::tree::Tree;

const AT_THE_ROOT: &[&str] = &[
    "Cargo.lock",
    "Cargo.toml",
    "LICENSE-APACHE",
    "LICENSE-MIT",
    "exercises/course.toml",
    "templates",
];
const IN_A_CRATE: &[&str] = &["Cargo.toml", "build.rs", "src"];
const IN_AN_EXERCISE: &[&str] = &["exercise.toml", "snapshots", "starters"];

/// What editors and tools leave beside a file. It may hold an answer.
const LEFTOVERS: &[&str] = &[
    "~",
    "#",
    ".bak",
    ".new",
    ".orig",
    ".rej",
    "__pycache__",
    "node_modules",
];

pub fn collect(course: &Course) -> Result<Tree> {
    let root = course.root();
    let exercises = course
        .exercises()
        .iter()
        .map(|exercise| format!("exercises/{}", exercise.id));
    let exercises: Vec<String> = exercises.collect();
    let crates = [
        vec!["xtask".to_owned()],
        children(root, "grader")?,
        exercises.clone(),
    ]
    .concat();

    let mut places: Vec<String> = AT_THE_ROOT.iter().map(|&place| place.into()).collect();
    for (folders, names) in [(&crates, IN_A_CRATE), (&exercises, IN_AN_EXERCISE)] {
        for folder in folders {
            places.extend(names.iter().map(|name| format!("{folder}/{name}")));
        }
    }
    let mut tree = Tree::default();
    while let Some(place) = places.pop() {
        let path = root.join(&place);
        if path.is_dir() {
            places.extend(children(root, &place)?);
        } else if path.exists() {
            tree.add(place, read(&path)?);
        }
    }
    // Staff try out answers in the students' files.
    for task in course.tasks() {
        tree.add(task.shown_path(), read(&task.starter_path())?);
    }
    refuse_solutions(course, &tree)?;
    Ok(tree)
}

/// What the folder at `place` holds, without hidden files and leftovers.
fn children(root: &Path, place: &str) -> Result<Vec<String>> {
    let folder = root.join(place);
    if !folder.is_dir() {
        return Ok(Vec::new());
    }
    let cannot = || format!("cannot read {}", folder.display());
    let mut places = Vec::new();
    for entry in fs::read_dir(&folder).with_context(cannot)? {
        let name = entry.with_context(cannot)?.file_name();
        let name = name.to_string_lossy();
        if !name.starts_with('.') && !LEFTOVERS.iter().any(|end| name.ends_with(end)) {
            places.push(format!("{place}/{name}"));
        }
    }
    Ok(places)
}

/// A file's bytes. Text gets Unix line ends, whatever the checkout has.
fn read(path: &Path) -> Result<Vec<u8>> {
    let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    Ok(match String::from_utf8(bytes) {
        Ok(text) => text.replace("\r\n", "\n").into_bytes(),
        Err(binary) => binary.into_bytes(),
    })
}

/// Catches a right answer that was copied into one of the places that are packed.
fn refuse_solutions(course: &Course, tree: &Tree) -> Result<()> {
    // A new exercise's template holds the sample answer that it starts with.
    let packed = tree
        .iter()
        .filter(|(path, _)| !path.starts_with("templates/"));
    let packed: Vec<_> = packed
        .map(|(path, file)| (path, code(&String::from_utf8_lossy(&file.bytes))))
        .collect();
    for task in course.tasks() {
        let variants = course.variants(task)?;
        for right in variants
            .iter()
            .filter(|variant| variant.expectation == Expectation::FullMarks)
        {
            let answer = code(&read_text(&right.path)?);
            if let Some((path, _)) = packed.iter().find(|(_, code)| *code == answer) {
                bail!(
                    "{path} is a copy of {}, and a bundle must hold no solution: move it away",
                    right.shown_path
                );
            }
        }
    }
    Ok(())
}

/// `text` without comment lines and white space.
fn code(text: &str) -> String {
    let lines = text
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    lines.flat_map(str::split_whitespace).collect()
}
