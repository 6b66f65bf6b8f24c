//! An instructor's tools: proving that the checks grade the sample answers as they should, and
//! storing the reference's transcripts.

mod bless;
mod expect;
mod layout;
mod summary;

use std::sync::Mutex;

use anyhow::Result;
use synclab_course::{Expectation, Task};
use synclab_grade::{Answer, Grader, in_parallel};
use synclab_report::TaskReport;

pub use bless::{Blessed, bless, transcripts};
pub use layout::course_problems;

/// What was found about one task.
#[derive(Clone, Debug)]
pub struct Verified<'a> {
    /// The task.
    pub task: &'a Task,
    /// What is wrong with it. The task is sound if nothing is.
    pub problems: Vec<String>,
    /// The name and the grade of the starter and of each sample answer.
    pub grades: Vec<(String, TaskReport)>,
}

/// One file to grade.
struct Sample {
    name: String,
    answer: Answer,
    /// None for the starter.
    expectation: Option<Expectation>,
}

/// Verifies `tasks`, and hands each result to `done`, in order, as soon as it can.
pub fn verify<'a>(grader: &Grader, tasks: &[&'a Task], done: impl FnMut(Verified<'a>) + Send) {
    let jobs = grader.options().jobs;
    let numbered: Vec<_> = tasks.iter().copied().enumerate().collect();
    let waiting: Vec<Option<Verified>> = tasks.iter().map(|_| None).collect();
    let queue = Mutex::new((waiting, 0, done));
    in_parallel(jobs, &numbered, |&(index, task)| {
        let verified = verify_task(grader, task);
        let (waiting, next, done) = &mut *queue.lock().expect("no other thread has panicked");
        waiting[index] = Some(verified);
        while let Some(verified) = waiting.get_mut(*next).and_then(Option::take) {
            done(verified);
            *next += 1;
        }
    });
}

fn verify_task<'a>(grader: &Grader, task: &'a Task) -> Verified<'a> {
    let mut verified = Verified {
        task,
        problems: layout::task_problems(grader.course(), task),
        grades: Vec::new(),
    };
    if let Err(error) = grade_samples(grader, &mut verified) {
        verified.problems.push(format!("{error:#}"));
    }
    verified
}

fn grade_samples(grader: &Grader, verified: &mut Verified) -> Result<()> {
    let task = verified.task;
    let samples = samples(grader, task)?;
    grader.prepare(&[task])?;
    let grade = |sample: &Sample| grader.run_checks(task, &sample.answer);
    let reports = in_parallel(grader.options().jobs, &samples, grade);
    for (sample, report) in samples.into_iter().zip(reports) {
        let name = sample.name;
        let problem = expect::problem(sample.expectation.as_ref(), &report);
        verified
            .problems
            .extend(problem.map(|problem| format!("{name}: {problem}")));
        if name == "reference" {
            verified.problems.extend(expect::search_problem(&report));
            // A reference that does not compile has been reported already.
            if let Ok(listed) = grader.list_checks(task, &sample.answer) {
                verified
                    .problems
                    .extend(layout::manifest_problems(task, &listed));
            }
        }
        verified.grades.push((name, report));
    }
    Ok(())
}

fn samples(grader: &Grader, task: &Task) -> Result<Vec<Sample>> {
    let mut samples = Vec::new();
    for variant in grader.course().variants(task)? {
        samples.push(Sample {
            answer: Answer::read(&variant.path, variant.shown_path)?,
            name: variant.name,
            expectation: Some(variant.expectation),
        });
    }
    if task.starter_path().exists() {
        samples.push(Sample {
            name: "starter".into(),
            answer: Answer::from_file(grader.course(), &task.starter_path())?,
            expectation: None,
        });
    }
    Ok(samples)
}
