//! What became of a task's mutants, as counts and as text for its author.

use std::fmt;
use std::ops::AddAssign;

use similar::TextDiff;

use crate::marks::Mark;
use crate::{Fate, Mutant, Subject};

/// What became of one task's mutants.
#[derive(Debug)]
pub struct Findings<'a> {
    subject: &'a Subject<'a>,
    graded: Vec<(&'a Mutant, Fate, Option<&'a Mark>)>,
}

/// Counts of mutants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Totals {
    /// All that were made.
    pub mutants: usize,
    /// Those that lost a check.
    pub caught: usize,
    /// Those of them whose report marks a changed line.
    pub located: usize,
    /// The others of them that lack a statement, and whose report marks a line beside it.
    pub located_beside: usize,
    /// The lines that the reports on all of them mark.
    pub marked_lines: usize,
    /// Those that got full marks, and are marked.
    pub equivalent: usize,
    /// Those that got full marks, and are not marked.
    pub survived: usize,
    /// Those on which the grader failed.
    pub errors: usize,
    /// The marks that are on no survivor.
    pub stale: usize,
}

impl<'a> Findings<'a> {
    pub(crate) fn new(subject: &'a Subject<'a>, fates: Vec<Fate>) -> Self {
        let graded = (subject.mutants.iter().zip(fates))
            .map(|(mutant, fate)| (mutant, fate, subject.marks.of(&mutant.change)))
            .collect();
        Self { subject, graded }
    }

    /// The counts.
    pub fn totals(&self) -> Totals {
        let mut totals = Totals {
            mutants: self.graded.len(),
            stale: self.stale_marks().count(),
            ..Totals::default()
        };
        for (mutant, fate, mark) in &self.graded {
            match (fate, mark) {
                (Fate::Unviable, _) => {}
                (Fate::Caught(.., lines), _) => {
                    let is_marked = mutant.is_marked(lines);
                    totals.caught += 1;
                    totals.marked_lines += lines.len();
                    totals.located += usize::from(is_marked);
                    totals.located_beside +=
                        usize::from(!is_marked && mutant.is_marked_beside(lines));
                }
                (Fate::Survived, Some(_)) => totals.equivalent += 1,
                (Fate::Survived, None) => totals.survived += 1,
                (Fate::GraderError(_), _) => totals.errors += 1,
            }
        }
        totals
    }

    /// Each survivor as a diff, each stale mark, and the counts. If `is_verbose`, also a line on
    /// each of the other mutants.
    pub fn text(&self, is_verbose: bool) -> String {
        let mut text = String::new();
        for (mutant, fate, mark) in &self.graded {
            let heading = self.heading(mutant);
            let (from, to) = (&mutant.change.from, &mutant.change.to);
            let brief =
                |word, why: &str| format!("{word:10} {heading}\n    {from}  =>  {to}\n{why}");
            text += &match (fate, mark) {
                (Fate::Survived, None) => format!("SURVIVED   {heading}\n{}\n", self.diff(mutant)),
                (Fate::GraderError(error), _) => {
                    format!("ERROR      {heading}\n{}{error}\n\n", self.diff(mutant))
                }
                _ if !is_verbose => continue,
                (Fate::Survived, Some(mark)) => {
                    brief("equivalent", &format!("    {}\n", mark.reason))
                }
                (Fate::Caught(check, kind, lines), _) => {
                    let marks = match (mutant.is_marked(lines), mutant.is_marked_beside(lines)) {
                        (true, _) => "marks its line",
                        (_, true) => "marks a line beside it",
                        _ => "does not mark its line",
                    };
                    brief(
                        "caught",
                        &format!("    {kind} in {check}; the report {marks}\n"),
                    )
                }
                (Fate::Unviable, _) => brief("unviable", ""),
            };
        }
        for (mark, why) in self.stale_marks() {
            let (file, change) = (&self.subject.marks.shown_path, mark.change());
            text += &format!("STALE      a mark on {} in {file}\n", change.function);
            text += &format!("    {}  =>  {}\n    {why}\n\n", change.from, change.to);
        }
        let totals = self.totals();
        text + &format!("{}: {totals}\n{}", self.subject.task.id, totals.advice())
    }

    fn heading(&self, mutant: &Mutant) -> String {
        let (id, function) = (mutant.change.id(), &mutant.change.function);
        format!(
            "{id}  {}, in {function}, line {}",
            mutant.operator, mutant.line
        )
    }

    fn diff(&self, mutant: &Mutant) -> String {
        let path = &self.subject.reference.path;
        let diff = TextDiff::from_lines(&self.subject.text, &mutant.text);
        (diff.unified_diff().context_radius(2).header(path, path)).to_string()
    }

    fn stale_marks(&self) -> impl Iterator<Item = (&Mark, String)> {
        self.subject.marks.all.iter().filter_map(|mark| {
            let id = mark.change().id();
            let graded = self.graded.iter().find(|(it, ..)| it.change.id() == id);
            let why = match graded.map(|(_, fate, _)| fate) {
                None => "the reference has no such mutant: delete the mark".into(),
                Some(Fate::Unviable) => "the mutant does not compile: delete the mark".into(),
                Some(Fate::Caught(check, kind, _)) => format!(
                    "the mutant fails with {kind} in {check}: either the reason is untrue, or that \
                     check fails a right answer"
                ),
                Some(Fate::Survived | Fate::GraderError(_)) => return None,
            };
            Some((mark, why))
        })
    }
}

impl Totals {
    /// A line on how often a report points at the change, if any mutant was caught.
    pub fn advice(&self) -> String {
        let (caught, located, beside) = (self.caught, self.located, self.located_beside);
        let Some(share) = (100 * located).checked_div(caught) else {
            return String::new();
        };
        let mut line = format!(
            "  the report marks the changed line, or a stretch with it, for {located} of {caught} ({share}%)"
        );
        if beside > 0 {
            let share = 100 * (located + beside) / caught;
            line +=
                &format!(", and a line beside a dropped statement for {beside} more ({share}%)");
        }
        let mean = self.marked_lines as f64 / caught as f64;
        format!("{line}\n  a report marks {mean:.1} lines on average\n")
    }
}

impl AddAssign for Totals {
    fn add_assign(&mut self, other: Self) {
        self.mutants += other.mutants;
        self.caught += other.caught;
        self.marked_lines += other.marked_lines;
        self.located += other.located;
        self.located_beside += other.located_beside;
        self.equivalent += other.equivalent;
        self.survived += other.survived;
        self.errors += other.errors;
        self.stale += other.stale;
    }
}

impl fmt::Display for Totals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            mutants,
            caught,
            equivalent,
            survived,
            errors,
            stale,
            ..
        } = *self;
        let compiled = caught + equivalent + survived + errors;
        write!(
            f,
            "{mutants} mutants, {compiled} compiled, {caught} caught, "
        )?;
        write!(f, "{equivalent} equivalent, {survived} survived")?;
        for (count, what) in [(errors, "grader error"), (stale, "stale mark")] {
            match count {
                0 => {}
                1 => write!(f, ", 1 {what}")?,
                _ => write!(f, ", {count} {what}s")?,
            }
        }
        Ok(())
    }
}
