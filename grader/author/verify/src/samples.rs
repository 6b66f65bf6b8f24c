//! Grades a task's starter and sample answers, and holds each to what it declares.

use anyhow::Result;
use synclab_course::{Expectation, Harmless, Task, read_text};
use synclab_grade::{Answer, Grader, Trial, in_parallel};
use synclab_report::{CheckReport, TaskReport, TaskStatus};

use crate::{Depth, Verified, expect, harmless, layout, summary};

/// One file to grade.
struct Sample<'a> {
    name: String,
    trial: Trial<'a>,
    /// None for the starter.
    expectation: Option<Expectation>,
}

/// Adds the grades of the task's samples to `verified`, and the problems that they show.
pub fn grade(grader: &Grader, verified: &mut Verified) -> Result<()> {
    let (task, depth) = (verified.task, verified.depth);
    let samples = samples(grader, task)?;
    grader.prepare(&[task])?;
    let reports = in_parallel(grader.options().jobs, &samples, |sample| {
        // What is wrong is told from the whole grade.
        let quick = (depth == Depth::Quick).then(|| sample.grade_quickly(task));
        let quick = quick.filter(|it| expect::problem(sample.expectation.as_ref(), it).is_none());
        quick.unwrap_or_else(|| sample.trial.whole_grade())
    });

    let problems = &mut verified.problems;
    for (sample, report) in samples.iter().zip(&reports) {
        let name = &sample.name;
        let is_reference = name == "reference";
        let stale = is_reference.then(|| expect::stale_snapshots(report));
        if let Some(stale) = stale.flatten() {
            problems.extend(stale);
        } else if let Some(problem) = expect::problem(sample.expectation.as_ref(), report) {
            problems.push(format!("{name}: {problem}"));
        }
        problems.extend(sample.replay_problems(report));
        if is_reference {
            problems.extend(expect::search_problem(report));
            if report.status == TaskStatus::Passed {
                problems.extend(harmless_problems(grader, task, sample.trial.answer()));
            }
            // A reference that does not compile has been reported already.
            if let Ok(listed) = sample.trial.listed_checks() {
                problems.extend(layout::manifest_problems(task, &listed));
            }
        }
    }
    for (index, check) in task.checks.iter().enumerate() {
        if !bites(index, &samples, &reports, depth) {
            problems.push(format!(
                "no wrong variant fails check `{}`: add one that passes what it needs, and fails it",
                check.id
            ));
        }
    }
    let names = samples.into_iter().map(|sample| sample.name);
    verified.grades.extend(names.zip(reports));
    Ok(())
}

impl Sample<'_> {
    /// Runs enough checks to tell the first loss, and whether any mark is kept.
    fn grade_quickly(&self, task: &Task) -> TaskReport {
        self.trial.until_first_loss();
        let mut checks = task.checks.iter().enumerate();
        checks.any(|(index, check)| check.points > 0 && self.trial.passes(index));
        self.trial.report()
    }

    /// A student who copies a token must see the same failure. Only a crash has no token.
    fn replay_problems(&self, report: &TaskReport) -> Vec<String> {
        let problem = |check: &CheckReport| {
            let failure = check.failure.as_ref().filter(|it| it.replay.is_some())?;
            let why = match self.trial.replays(&check.id, failure) {
                Ok(true) => return None,
                Ok(false) => "its token does not give the same failure".to_owned(),
                Err(error) => format!("{error:#}"),
            };
            Some(format!(
                "{}: check `{}` does not replay: {why}",
                self.name, check.id
            ))
        };
        match self.expectation {
            Some(_) => report.checks.iter().filter_map(problem).collect(),
            None => Vec::new(),
        }
    }
}

/// Grades the `reference` with every harmless change at once, and with each alone if that fails.
fn harmless_problems(grader: &Grader, task: &Task, reference: &Answer) -> Vec<String> {
    let grade = |changes: &[Harmless]| {
        let changed = Answer {
            path: reference.path.clone(),
            bytes: harmless::changed(&read_text(&task.reference_path()).ok()?, changes)?.into(),
        };
        let report = Trial::new(grader, task, changed).until_first_loss();
        (report.status != TaskStatus::Passed).then_some(report)
    };
    let problem = |changes: &[Harmless], report: TaskReport| {
        // The changes know no types, so one may not fit this source.
        let fits = !matches!(
            report.status,
            TaskStatus::CompileError | TaskStatus::Rejected
        );
        let names = Vec::from_iter(changes.iter().map(|it| format!("\"{it}\""))).join(", ");
        fits.then(|| {
            format!(
                "the reference should keep full marks with the harmless change {names}, but got {}{}\n\
                 mend the checks, or, if the statement forbids this, give the task `not_harmless = [{names}]`",
                summary::in_a_word(&report),
                summary::in_detail(&report)
            )
        })
    };
    let changes = harmless::allowed(task);
    let Some(together) = grade(&changes) else {
        return Vec::new();
    };
    let alone = Vec::from_iter(changes.chunks(1).filter_map(|it| problem(it, grade(it)?)));
    match alone.is_empty() {
        true => Vec::from_iter(problem(&changes, together)),
        false => alone,
    }
}

/// Whether a wrong variant fails the check at `index`. If none has yet, those that a quick grade
/// stopped early go on to it.
fn bites(index: usize, samples: &[Sample], reports: &[TaskReport], depth: Depth) -> bool {
    let wrong = || {
        samples.iter().zip(reports).filter(|(sample, report)| {
            matches!(sample.expectation, Some(Expectation::Fails { .. }))
                && report.status == TaskStatus::Failed
        })
    };
    wrong().any(|(_, report)| report.checks[index].failure.is_some())
        || depth == Depth::Quick && wrong().any(|(sample, _)| sample.trial.fails(index))
}

fn samples<'a>(grader: &'a Grader, task: &'a Task) -> Result<Vec<Sample<'a>>> {
    let mut samples = Vec::new();
    for variant in grader.course().variants(task)? {
        let answer = Answer::read(&variant.path, variant.shown_path)?;
        samples.push(Sample {
            name: variant.name,
            trial: Trial::new(grader, task, answer),
            expectation: Some(variant.expectation),
        });
    }
    if task.starter_path().exists() {
        let answer = Answer::from_file(grader.course(), &task.starter_path())?;
        samples.push(Sample {
            name: "starter".into(),
            trial: Trial::new(grader, task, answer),
            expectation: None,
        });
    }
    Ok(samples)
}
