//! Who is in the class: the download's students, those of the roster, and the TA's overrides.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail};
use synclab_intake::{Catalog, Finding, HandIn, Identity, Note, Site, Submission, read_submission};
use synclab_render::safe;
use unicode_normalization::UnicodeNormalization;

use crate::record::Student;
use crate::roster::{Pairing, Roster, Row};

/// A student whose answers are not yet looked at.
pub struct Entrant {
    pub student: Student,
    pub submission: Submission,
    /// Why the student may have handed in something after all.
    pub doubt: Option<String>,
}

impl From<HandIn> for Entrant {
    fn from(
        HandIn {
            who,
            timing,
            submission,
        }: HandIn,
    ) -> Self {
        let student = Student {
            who,
            timing: Some(timing),
            ..Student::default()
        };
        Self {
            student,
            submission,
            doubt: None,
        }
    }
}

/// Flags those whom `roster` does not have, and adds those who handed in nothing.
pub fn apply_roster(class: &mut Vec<Entrant>, roster: &Roster) -> Result<()> {
    let pairing = roster.pair(&class.iter().map(|one| &one.student.who).collect::<Vec<_>>());
    if pairing.rows_of.iter().all(Vec::is_empty) && pairing.contested.is_empty() {
        let (student, line) = (safe(&class[0].student.who.id), roster.rows[0].line.number);
        bail!(
            "no student in the download is on the roster, so all on it would get 0: check that it is \
             this class's, and that from line {line} on it has ids or names such as `{student}`"
        );
    }
    for (entrant, rows) in class.iter_mut().zip(&pairing.rows_of) {
        match rows[..] {
            [] => entrant
                .student
                .notes
                .push("not on the roster, or not as one row of it".into()),
            [row] => entrant.student.account = roster.rows[row].account.clone(),
            _ => {}
        }
    }
    let mut ids: BTreeSet<String> = class.iter().map(|one| one.student.who.id.clone()).collect();
    for (at, row) in roster
        .rows
        .iter()
        .enumerate()
        .filter(|(at, _)| !pairing.is_taken(*at))
    {
        let mut who = absentee(row, &pairing);
        while !ids.insert(who.id.clone()) {
            who.id += &format!(" (line {})", row.line.number);
        }
        let doubt = pairing.contested.contains(&at).then(|| {
            let line = row.line.number;
            format!("line {line} of the roster fits a submission, but not as the only one: give the roster a column of ids")
        });
        let student = Student {
            who,
            account: row.account.clone(),
            ..Student::default()
        };
        class.push(Entrant {
            student,
            submission: Submission::default(),
            doubt,
        });
    }
    class.sort_by(|a, b| a.student.who.id.cmp(&b.student.who.id));
    Ok(())
}

/// An id in the manner of the download's, where the roster has such ids.
fn absentee(row: &Row, pairing: &Pairing) -> Identity {
    let account = &row.account;
    let given = |id: &&String| !id.is_empty();
    let moodle = account.moodle_id.as_ref();
    let number = (moodle.or(account.canvas_id.as_ref()))
        .or(row.ids.iter().find(given))
        .or(account.email.as_ref());
    let id = match (
        pairing.id_column.map(|at| &row.ids[at]).filter(given),
        &account.name,
        number,
    ) {
        (Some(id), ..) => id.clone(),
        (None, Some(name), Some(number)) if name != number => format!("{name}_{number}"),
        (None, name, number) => number.or(name.as_ref()).cloned().unwrap_or_default(),
    };
    Identity {
        id,
        site: moodle.map(|_| Site::Moodle),
        number: moodle.cloned(),
        ..Identity::default()
    }
}

/// Puts the files in `overrides/STUDENT/` in place of what the download has for their tasks.
pub fn apply_overrides(
    class: &mut [Entrant],
    folders: &[String],
    overrides: &Path,
    catalog: &Catalog,
) -> Result<()> {
    let cannot = || format!("cannot read {}", overrides.display());
    for entry in fs::read_dir(overrides).with_context(cannot)? {
        let path = entry.with_context(cannot)?.path();
        let name: String = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .nfc()
            .collect();
        if name.starts_with('.') {
            continue;
        }
        let shown = path.display();
        let at = folders
            .iter()
            .position(|folder| *folder == name)
            .with_context(|| {
                format!("{shown} is no student's: name it like the student's folder in students/")
            })?;
        let Submission { findings, notes } = read_submission(&path, catalog)?;
        if let Some(note) = notes.first() {
            bail!("cannot use {shown}: {}", note.text);
        }
        let submission = &mut class[at].submission;
        for (task, finding) in findings {
            if let Finding::Unclear(cause) | Finding::Refused(cause) = &finding {
                bail!("cannot use {shown}: {cause}");
            }
            submission
                .notes
                .retain(|note| note.task.as_ref() != Some(&task));
            let text = format!("the answer to {task} is the one in the overrides");
            submission.notes.push(Note {
                task: Some(task.clone()),
                text,
            });
            submission.findings.insert(task, finding);
        }
    }
    Ok(())
}
