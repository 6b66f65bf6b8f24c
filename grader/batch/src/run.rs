//! Grades what a plan needs, and writes each student's result as soon as it is whole.

use std::collections::BTreeMap;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::{Context, Result, ensure};
use synclab_course::{Course, Task};
use synclab_grade::{Grader, in_parallel};
use synclab_report::{Report, TaskReport, TaskStatus};

use crate::Options;
use crate::outputs::{Summary, publish};
use crate::plan::{Plan, Planned};
use crate::record::{Answer, Record};
use crate::store::Writer;

/// A run that is ready to start, and has its batch folder to itself.
pub struct Batch<'a> {
    plan: Plan<'a>,
    grader: Grader,
    writer: Writer,
    /// The answers that have no grade yet, in the order in which students need them.
    pending: Vec<Pending>,
    /// Where each key is in `pending`.
    places: BTreeMap<String, usize>,
    /// For each student, how many of their answers are pending.
    waits: Vec<AtomicUsize>,
    reused: usize,
}

struct Pending {
    key: String,
    /// The students who handed this answer in.
    students: Vec<usize>,
    /// The report, if the grader failed. The batch folder has all others.
    fault: OnceLock<TaskReport>,
}

enum Step<'a> {
    Grade(&'a Pending),
    Write(&'a Planned),
}

impl<'a> Batch<'a> {
    /// Reads the download, and builds the checks if something is to be graded. It changes no result.
    pub fn prepare(course: &'a Course, options: &Options) -> Result<Self> {
        let plan = Plan::new(course, options)?;
        let writer = Writer::open(&options.out, options.shard)?;
        let (mut pending, mut places) = (Vec::<Pending>::new(), BTreeMap::new());
        let mut is_stored = BTreeMap::new();
        let mut waits = vec![0; plan.students.len()];
        for (student, planned) in plan.students.iter().enumerate() {
            for key in planned.keys() {
                let look = || options.grading.cache && writer.store.grade(key).is_some();
                if !*is_stored.entry(key).or_insert_with(look) {
                    let place = *places.entry(key.to_owned()).or_insert(pending.len());
                    if place == pending.len() {
                        pending.push(Pending {
                            key: key.into(),
                            students: Vec::new(),
                            fault: OnceLock::new(),
                        });
                    }
                    pending[place].students.push(student);
                    waits[student] += 1;
                }
            }
        }
        let reused = is_stored.len() - pending.len();

        // The course's own cache is left alone: it is for one student, and knows of no sandbox.
        let grading = synclab_grade::Options {
            cache: false,
            ..options.grading.clone()
        };
        let grader = Grader::new(course, grading)?;
        let tasks: Vec<&Task> = pending.iter().map(|one| plan.answers[&one.key].0).collect();
        grader.prepare(&tasks)?;
        let waits = waits.into_iter().map(AtomicUsize::new).collect();
        Ok(Self {
            plan,
            grader,
            writer,
            pending,
            places,
            waits,
            reused,
        })
    }

    /// How many distinct answers are to be graded.
    pub fn pending(&self) -> usize {
        self.pending.len()
    }

    /// Grades them, calling `progress` after each, and writes every file.
    pub fn run(self, progress: impl Fn() + Sync) -> Result<Summary> {
        self.writer.put_manifest(&self.plan.manifest)?;
        let students = self.plan.students.iter().zip(&self.waits);
        let ready = students.filter(|(_, waits)| waits.load(Ordering::SeqCst) == 0);
        let steps: Vec<Step> = (ready.map(|(planned, _)| Step::Write(planned)))
            .chain(self.pending.iter().map(Step::Grade))
            .collect();
        let first_error = OnceLock::new();
        in_parallel(self.grader.options().jobs, &steps, |step| {
            let result = self.go_on().and_then(|()| match step {
                Step::Write(planned) => self.write(planned),
                Step::Grade(pending) => self.grade(pending).map(|()| progress()),
            });
            if let Err(error) = result {
                first_error.get_or_init(|| error);
                self.grader.options().cancel.store(true, Ordering::SeqCst);
            }
        });
        let published = match first_error.into_inner() {
            Some(error) => Err(error),
            None => publish(&self.writer, &self.plan.manifest),
        };
        let mut summary =
            published.context("the run stopped, and the same command will resume it")?;
        summary.work = Some((self.pending.len(), self.reused));
        Ok(summary)
    }

    fn go_on(&self) -> Result<()> {
        ensure!(
            !self.grader.options().cancel.load(Ordering::SeqCst),
            "it was cancelled"
        );
        Ok(())
    }

    fn grade(&self, pending: &Pending) -> Result<()> {
        let (task, bytes) = &self.plan.answers[&pending.key];
        // Under the task's own path, the report is the one that the student's own `grade` gives.
        let answer = synclab_grade::Answer {
            path: task.shown_path(),
            bytes: bytes.clone(),
        };
        let report = self.grader.grade_task(task, Some(&answer));
        self.go_on()?;
        self.writer.put_grade(&pending.key, &report)?;
        if report.status == TaskStatus::GraderError {
            pending.fault.get_or_init(|| report);
        }
        for &student in &pending.students {
            if self.waits[student].fetch_sub(1, Ordering::SeqCst) == 1 {
                self.write(&self.plan.students[student])?;
            }
        }
        Ok(())
    }

    fn write(&self, planned: &Planned) -> Result<()> {
        let reports = self
            .plan
            .tasks
            .iter()
            .map(|task| self.report(planned, task));
        let record = Record {
            member: planned.member.clone(),
            student: planned.student.clone(),
            report: Report::new(reports.collect::<Result<_>>()?),
        };
        self.writer.put_record(&record, &self.plan.manifest.title)
    }

    fn report(&self, planned: &Planned, task: &Task) -> Result<TaskReport> {
        if let Some(Answer::File { key, .. }) = planned.student.answers.get(&task.id) {
            let fault = self
                .places
                .get(key)
                .and_then(|&at| self.pending[at].fault.get());
            let report = fault.cloned().or_else(|| self.writer.store.grade(key));
            return report.with_context(|| format!("graded/{key}.json has gone"));
        }
        let missing = self.grader.grade_task(task, None);
        Ok(match planned.held.get(&task.id) {
            Some(finding) => finding.explain(missing),
            None => missing,
        })
    }
}
