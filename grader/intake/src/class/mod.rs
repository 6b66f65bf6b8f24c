//! Splits a class's download into its students.

mod attempts;
mod gradescope;
mod level;
mod sites;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};

use crate::collect::Collector;
use crate::container::{Entry, Kind};
use crate::names::{self, shown, some_of};
use crate::{Catalog, Submission};
use attempts::Attempts;
use level::Level;
use sites::Claim;

/// What a download holds.
#[derive(Clone, Debug)]
pub struct Class {
    /// The students, by id. No two have the same.
    pub hand_ins: Vec<HandIn>,
    /// What a person should know about the download as a whole.
    pub notes: Vec<String>,
}

/// One student's part of a download.
#[derive(Clone, Debug)]
pub struct HandIn {
    /// Whose it is.
    pub who: Identity,
    /// When it came.
    pub timing: Timing,
    /// The latest attempt.
    pub submission: Submission,
}

/// What a download says about a student.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Identity {
    /// What the download calls them. It can hold any character.
    pub id: String,
    /// The site whose layout named them.
    pub site: Option<Site>,
    /// Their name, as the site writes it.
    pub name: Option<String>,
    /// The site's number for them.
    pub number: Option<String>,
    /// Their email address.
    pub email: Option<String>,
}

/// When a student handed in, as far as the download says.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Timing {
    /// Whether the site marked the work as late.
    pub late: Option<bool>,
    /// The time of the attempt that was taken, by the site's clock: `2026-10-09 23:58:07`.
    pub submitted: Option<String>,
    /// How many attempts the download has.
    pub attempts: usize,
}

synclab_report::keywords! {
    /// A course site whose downloads are recognised.
    Site {
        /// Canvas.
        Canvas = "canvas",
        /// Moodle.
        Moodle = "moodle",
        /// Blackboard.
        Blackboard = "blackboard",
        /// Brightspace.
        Brightspace = "brightspace",
        /// Gradescope.
        Gradescope = "gradescope",
    }
}

/// Reads the folder or archive at `path`, leaving out the folders in `except`.
///
/// Only a download that cannot be read at all is an error. What is wrong with one student's files
/// is told in that student's [`Submission`].
pub fn read_class(path: &Path, catalog: &Catalog, except: &[PathBuf]) -> Result<Class> {
    let mut level = Level::find(path, catalog, except)?;
    let mut notes = Vec::new();
    if level.container.hides_entries() {
        notes.push(
            "the download has entries of the same name, and only the last of each was read".into(),
        );
    }
    let students = group(&mut level, &mut notes);
    ensure!(
        !students.is_empty(),
        "{} has no submissions in it: expected a course site's download, or one folder or archive \
         for each student. To grade one student, use `grade --submission`",
        path.display()
    );
    let latest: Vec<_> = students
        .into_iter()
        .map(|student| student.latest(catalog))
        .collect();

    // One pass serves everyone, because a tarball can only be read from its start.
    let mut collectors: Vec<_> = latest.iter().map(|_| Collector::new(catalog)).collect();
    let (mut wanted, mut owners) = (Vec::new(), Vec::new());
    for (owner, attempt) in latest.iter().enumerate() {
        wanted.extend(collectors[owner].sift(&attempt.entries));
        owners.resize(wanted.len(), owner);
    }
    let mut take = |at: usize, body: Result<crate::container::Body>| {
        collectors[owners[at]].take(wanted[at], body, 0)
    };
    (level.container.read(&wanted, &mut take))
        .with_context(|| format!("cannot read {}", path.display()))?;

    let finished = latest.into_iter().zip(collectors);
    let mut hand_ins: Vec<_> = finished
        .flat_map(|(attempt, collector)| attempt.hand_ins(collector.finish(), catalog))
        .collect();
    hand_ins.sort_by(|a, b| a.who.id.cmp(&b.who.id));
    if let Some(pair) = hand_ins
        .windows(2)
        .find(|pair| pair[0].who.id == pair[1].who.id)
    {
        let id = shown(std::slice::from_ref(&pair[0].who.id));
        anyhow::bail!(
            "{} has two students called `{id}`: rename or remove one",
            path.display()
        );
    }
    Ok(Class { hand_ins, notes })
}

/// Gives each entry to the student that its first name stands for.
fn group(level: &mut Level, notes: &mut Vec<String>) -> Vec<Attempts> {
    let export = gradescope::Export::read(level).unwrap_or_else(|error| {
        notes.push(format!(
            "{error:#}, so submissions go by the names of their folders"
        ));
        gradescope::Export::default()
    });
    let children = level::children(&level.entries);
    let blackboard = sites::Blackboard::new(children.iter().map(|child| child.name));
    let mut students = BTreeMap::<String, Attempts>::new();
    let mut unowned = level.beside.clone();
    for child in &children {
        let claim = export.claim(child.name);
        let claim = claim.or_else(|| sites::claim(child, &blackboard));
        match claim.or_else(|| Claim::plain(child)) {
            Some(claim) => {
                (students.entry(claim.key.clone()).or_default()).add(claim, child.entries)
            }
            None if [gradescope::METADATA, "index.html"].contains(&child.name) => {}
            None => unowned.extend(child.entries.iter().map(describe)),
        }
    }
    if !unowned.is_empty() {
        notes.push(format!(
            "not part of any student's submission: {}",
            some_of(unowned)
        ));
    }
    students.into_values().collect()
}

fn describe(entry: &Entry) -> String {
    match &entry.kind {
        Kind::Refused(cause) => format!("{} (refused: {cause})", shown(&entry.path)),
        _ => names::shown(&entry.path),
    }
}
