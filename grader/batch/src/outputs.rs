//! The files about the class as a whole, and the summary of a run. All follow from the results.

use std::fmt;
use std::path::PathBuf;

use anyhow::Result;
use synclab_render::safe;

use crate::record::{Manifest, Record};
use crate::sheet::{self, inert};
use crate::store::{GRADES, PAGE, STUDENT_LIST, Writer};
use crate::{count, page};

/// What a run of `batch` or `merge` came to. It prints as a few lines for the TA.
#[derive(Debug)]
pub struct Summary {
    /// Whether the grader itself failed on some answer.
    pub has_grader_error: bool,
    /// How many distinct answers were graded now, and how many had been already.
    pub(crate) work: Option<(usize, usize)>,
    students: usize,
    absent: usize,
    without_total: usize,
    attention: Vec<String>,
    root: PathBuf,
}

/// Writes the files about the class.
pub fn publish(writer: &Writer, manifest: &Manifest) -> Result<Summary> {
    let records = writer.store.records(manifest)?;
    writer.put(GRADES, &grades(manifest, &records))?;
    writer.put(STUDENT_LIST, &student_list(&records))?;
    writer.put(PAGE, &page::html(manifest, &records))?;

    let about = |record: &Record, text: &String| format!("{}: {text}", record.id());
    let mut attention = manifest.notes.clone();
    for record in &records {
        attention.extend(
            record
                .holds()
                .iter()
                .map(|hold| about(record, &format!("no grade for {hold}"))),
        );
    }
    for record in &records {
        attention.extend(record.student.notes.iter().map(|note| about(record, note)));
    }
    Ok(Summary {
        has_grader_error: records.iter().any(Record::has_grader_error),
        work: None,
        students: records.len(),
        absent: records.iter().filter(|record| record.is_absent()).count(),
        without_total: records
            .iter()
            .filter(|record| record.total().is_none())
            .count(),
        attention,
        root: writer.store.root.clone(),
    })
}

/// A cell is empty where there is no grade, so that nobody takes it for a zero.
fn grades(manifest: &Manifest, records: &[Record]) -> String {
    let ids = manifest.tasks.iter().map(|task| task.id.as_str());
    let header = ["student"]
        .into_iter()
        .chain(ids)
        .chain(["total"])
        .map(inert)
        .collect();
    let row = |record: &Record| {
        let points = record
            .report
            .tasks
            .iter()
            .map(|task| record.points(task).ok());
        let points = points
            .chain([record.total()])
            .map(|points| points.map(|n| n.to_string()).unwrap_or_default());
        [inert(record.id())].into_iter().chain(points).collect()
    };
    sheet::write([header].into_iter().chain(records.iter().map(row)))
}

fn student_list(records: &[Record]) -> String {
    let header = [
        "student",
        "name",
        "email",
        "folder",
        "attempts",
        "submitted",
        "late",
        "attention",
    ];
    let row = |record: &Record| {
        let student = &record.student;
        let timing = student.timing.clone().unwrap_or_default();
        let cells = [
            record.id(),
            student.name().unwrap_or_default(),
            student.email().unwrap_or_default(),
            &record.member.folder,
            &timing.attempts.to_string(),
            &timing.submitted.unwrap_or_default(),
            timing
                .late
                .map_or("", |late| if late { "yes" } else { "no" }),
            &[record.holds(), student.notes.clone()].concat().join("; "),
        ];
        cells.map(inert).to_vec()
    };
    sheet::write(
        [header.map(inert).to_vec()]
            .into_iter()
            .chain(records.iter().map(row)),
    )
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_LINES: usize = 20;
        write!(f, "{}", count(self.students, "student"))?;
        if self.absent > 0 {
            write!(f, ", of whom {} handed in nothing", self.absent)?;
        }
        match self.work {
            Some((new, known)) => writeln!(
                f,
                ". Graded {} and reused {known}.",
                count(new, "distinct answer")
            )?,
            None => writeln!(f, ".")?,
        }
        if !self.attention.is_empty() {
            writeln!(f, "\nNeeds your attention:")?;
            for line in self.attention.iter().take(MOST_LINES) {
                writeln!(f, "  {}", safe(line))?;
            }
            if self.attention.len() > MOST_LINES {
                writeln!(
                    f,
                    "  and {} more on the class page",
                    self.attention.len() - MOST_LINES
                )?;
            }
        }
        if self.without_total > 0 {
            writeln!(
                f,
                "\nNo total yet for {}. To settle a task, put the file to grade in DIR/STUDENT/\n\
                 and run `batch` again with `--overrides DIR`.",
                count(self.without_total, "student")
            )?;
        }
        writeln!(f, "\nGrades:     {}", self.root.join(GRADES).display())?;
        writeln!(f, "Class page: {}", self.root.join(PAGE).display())
    }
}
