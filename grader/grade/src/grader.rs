//! From an answer to its report, by way of the cache.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::Result;
use synclab_course::{Course, Digest, Task};
use synclab_report::{Limit, Report, TaskReport, TaskStatus};

use crate::cache::Cache;
use crate::tools::Tools;
use crate::verdict::{self, Stop};
use crate::{Answer, Options, Program, compile, diagnostics, in_parallel, score};

/// A digest of this grader's own sources.
pub const GRADER_DIGEST: &str = env!("GRADER_DIGEST");

/// An answer's program, once it has been needed.
pub(crate) type Compiled = OnceLock<Result<Program, Halt>>;

/// Why an answer gets no grade from its checks, as a report.
#[derive(Clone, Debug)]
pub(crate) struct Halt {
    pub report: Box<TaskReport>,
    pub is_repeatable: bool,
}

/// Grades answers to one course's tasks. Any number of threads may share it.
#[derive(Debug)]
pub struct Grader {
    course: Course,
    options: Options,
    pub(crate) tools: Tools,
    pub(crate) cache: Cache,
    /// How many answers are being compiled or checked.
    under_way: AtomicUsize,
}

impl Grader {
    /// A grader for `course`. An exercise's engines are built, if stale, when first needed.
    pub fn new(course: &Course, mut options: Options) -> Result<Self> {
        options.jobs = options.jobs.max(1);
        Ok(Self {
            tools: Tools::new(course, &options)?,
            cache: Cache::new(course, options.cache),
            course: course.clone(),
            options,
            under_way: AtomicUsize::new(0),
        })
    }

    /// The course.
    pub fn course(&self) -> &Course {
        &self.course
    }

    /// The options.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Builds now the engines that `tasks` need. The error is that of the first exercise that does
    /// not build; the others' tasks can still be graded.
    pub fn prepare(&self, tasks: &[&Task]) -> Result<()> {
        let exercises = tasks.iter().map(|task| task.exercise.as_str()).collect();
        self.tools.engines.warm_up(&exercises);
        let results = exercises
            .iter()
            .map(|exercise| self.tools.engines.of(exercise));
        let errors: Vec<_> = results.filter_map(Result::err).collect();
        errors.into_iter().next().map_or(Ok(()), Err)
    }

    /// Grades each task's answer, in parallel. `progress` gets each task's report when it is ready.
    pub fn grade(
        &self,
        answers: &[(&Task, Option<Answer>)],
        progress: impl Fn(&TaskReport) + Sync,
    ) -> Report {
        Report::new(in_parallel(self.options.jobs, answers, |(task, answer)| {
            let report = self.grade_task(task, answer.as_ref());
            progress(&report);
            report
        }))
    }

    /// Grades one answer. With none, the task is `missing`.
    pub fn grade_task(&self, task: &Task, answer: Option<&Answer>) -> TaskReport {
        let Some(answer) = answer else {
            let message = format!("there is no file `{}`", task.file_name());
            return verdict::ungraded(task, &task.shown_path(), TaskStatus::Missing, Some(message));
        };
        if task.is_starter(&answer.bytes) {
            return verdict::ungraded(task, &answer.path, TaskStatus::NotStarted, None);
        }
        self.run_checks(task, answer)
    }

    /// As [`Self::grade_task`], but it compiles and runs even the starter.
    pub fn run_checks(&self, task: &Task, answer: &Answer) -> TaskReport {
        self.run_checks_of(task, answer, &Compiled::new())
    }

    /// The same, with a place for the program that outlives the grade.
    pub(crate) fn run_checks_of(
        &self,
        task: &Task,
        answer: &Answer,
        compiled: &Compiled,
    ) -> TaskReport {
        let key = match self.key("report", task, answer) {
            Ok(key) => key,
            Err(stop) => return self.stopped(task, answer, stop),
        };
        if let Some(report) = self.cache.get(&key) {
            return report;
        }
        self.under_way.fetch_add(1, Ordering::Relaxed);
        let result = self.program(task, answer, compiled).and_then(|program| {
            let has_idle_core = || self.under_way.load(Ordering::Relaxed) < self.options.jobs;
            let scored = score::score(program, task, answer, self.options.seed, has_idle_core);
            Ok(TaskReport {
                warnings: program.warnings.clone(),
                ..scored.map_err(|stop| self.halt(task, answer, stop))?
            })
        });
        self.under_way.fetch_sub(1, Ordering::Relaxed);
        let is_repeatable = result.as_ref().err().is_none_or(|halt| halt.is_repeatable);
        let report = result.unwrap_or_else(|halt| *halt.report);
        let mut failures = report.checks.iter().flat_map(|check| &check.failure);
        if is_repeatable && !failures.any(|failure| failure.limit == Some(Limit::CpuTime)) {
            self.cache.put(&key, &report);
        }
        report
    }

    /// The program in `compiled`, which is made if it is not there yet.
    pub(crate) fn program<'a>(
        &self,
        task: &Task,
        answer: &Answer,
        compiled: &'a Compiled,
    ) -> Result<&'a Program, Halt> {
        let compile = || {
            compile::compile(&self.tools, task, answer)
                .map_err(|stop| self.halt(task, answer, stop))
        };
        compiled.get_or_init(compile).as_ref().map_err(Halt::clone)
    }

    pub(crate) fn halt(&self, task: &Task, answer: &Answer, stop: Stop) -> Halt {
        Halt {
            is_repeatable: stop.is_repeatable(),
            report: Box::new(self.stopped(task, answer, stop)),
        }
    }

    /// Compiles one answer, or gives the report that says why it cannot run.
    #[allow(clippy::result_large_err, reason = "the report is the result")]
    pub fn compile(&self, task: &Task, answer: &Answer) -> Result<Program, TaskReport> {
        compile::compile(&self.tools, task, answer).map_err(|stop| self.stopped(task, answer, stop))
    }

    pub(crate) fn key(&self, what: &str, task: &Task, answer: &Answer) -> Result<String, Stop> {
        let mut digest = Digest::default();
        digest.add(what).add(answer.text()?).add(&answer.path);
        digest.add(self.course.fingerprint(task)?);
        digest.add(self.tools.engines.setting()).add(GRADER_DIGEST);
        Ok(digest.add(self.options.seed.to_le_bytes()).hex())
    }

    fn stopped(&self, task: &Task, answer: &Answer, stop: Stop) -> TaskReport {
        let mut report = stop.report(task, answer);
        if report.status == TaskStatus::GraderError {
            let is_cancelled = self.options.cancel.load(Ordering::Relaxed);
            report.message = report.message.map(|message| match is_cancelled {
                true => "grading was cancelled".to_owned(),
                false => diagnostics::without_folder(&message, self.course.root()),
            });
        }
        report
    }
}
