//! Grading each task's file whenever it is saved.

mod saves;

use std::collections::VecDeque;
use std::io::Write;
use std::sync::atomic::Ordering;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use anyhow::Result;
use synclab_course::Task;
use synclab_grade::{Answer, Grader};
use synclab_render::style::{FAINT, paint};
use synclab_render::{Options, safe_lines, terminal};
use synclab_report::{Report, TaskReport};

use crate::hint::hint;
use crate::list::{list, next_task};
use crate::progress::record_grade;
use saves::Saves;

const TICK: Duration = Duration::from_millis(10);
const CLEAR_SCREEN: &str = "\x1b[2J\x1b[H";

/// A session of `watch`.
pub struct Watch<'a> {
    /// It must not be grading anything else: a stale run is stopped by its cancel flag.
    pub grader: &'a Grader,
    /// The tasks whose files are watched.
    pub tasks: &'a [&'a Task],
    /// Whether to read the files often, even if their times have not changed.
    pub poll: bool,
    /// Whether each report replaces the one before on the screen.
    pub clear: bool,
    /// What the student types before a command.
    pub program: &'a str,
    /// The lines that the student types. Their end does not end the session.
    pub typed: Receiver<String>,
}

/// How one grading run ended.
enum Run {
    Graded(TaskReport),
    Stale,
    Quit,
}

impl Watch<'_> {
    /// Watches until the student types `q`.
    pub fn run(&self, mut screen: impl Write) -> Result<()> {
        let paths: Vec<_> = self.tasks.iter().map(|task| task.student_path()).collect();
        let mut saves = Saves::new(&paths, self.poll);
        let mut queue = VecDeque::from_iter(self.in_hand(&saves));
        let mut last_graded = None;
        if queue.is_empty() {
            let list = list(self.grader.course(), self.tasks, self.program);
            writeln!(screen, "{}", list.unwrap_or_else(warning))?;
            self.say_idle(&mut screen, false)?;
            // The engines are built while the student reads. A grade reports a failure.
            let _ = self.grader.prepare(self.tasks.get(..1).unwrap_or_default());
        }
        loop {
            enqueue(&mut queue, saves.take());
            if let Some(index) = queue.pop_front() {
                let task = self.tasks[index];
                let bytes = saves.bytes(index).unwrap_or_default().to_vec();
                let answer = Answer {
                    path: task.shown_path(),
                    bytes,
                };
                let clear = if self.clear && queue.is_empty() {
                    CLEAR_SCREEN
                } else {
                    ""
                };
                writeln!(screen, "{clear}Grading {} ...", answer.path)?;
                screen.flush()?;
                match self.grade(index, &answer, &mut saves, &mut queue) {
                    Run::Graded(report) => self.show(&mut screen, &answer, report)?,
                    Run::Stale => writeln!(screen, "Saved again, so that run is cancelled.")?,
                    Run::Quit => return Ok(()),
                }
                last_graded = Some(task);
                continue;
            }
            match (self.command().as_deref(), last_graded) {
                (Some("q" | "quit"), _) => return Ok(()),
                (Some("h" | "hint"), Some(task)) => {
                    let text = hint(self.grader.course(), task, self.program, || Ok(self.grader));
                    write!(screen, "{}", text.unwrap_or_else(warning))?;
                }
                (Some(_), _) => self.say_idle(&mut screen, last_graded.is_some())?,
                (None, _) => std::thread::sleep(TICK),
            }
        }
    }

    /// The task to grade at once: the only one, or the one that was last worked on.
    fn in_hand(&self, saves: &Saves) -> Option<usize> {
        let is_candidate = |&index: &usize| {
            let is_started = |bytes| !self.tasks[index].is_starter(bytes);
            (saves.bytes(index)).is_some_and(|bytes| self.tasks.len() == 1 || is_started(bytes))
        };
        let saved_at = |&index: &usize| {
            self.tasks[index]
                .student_path()
                .metadata()
                .ok()?
                .modified()
                .ok()
        };
        (0..self.tasks.len())
            .filter(is_candidate)
            .max_by_key(saved_at)
    }

    /// Grades `answer`, and stops as soon as its file is saved again.
    fn grade(
        &self,
        index: usize,
        answer: &Answer,
        saves: &mut Saves,
        queue: &mut VecDeque<usize>,
    ) -> Run {
        let (grader, task) = (self.grader, self.tasks[index]);
        let cancel = &grader.options().cancel;
        cancel.store(false, Ordering::Relaxed);
        std::thread::scope(|scope| {
            let (sender, graded) = channel();
            scope.spawn(move || sender.send(grader.grade_task(task, Some(answer))).is_ok());
            let stop = loop {
                enqueue(queue, saves.take());
                if queue.contains(&index) {
                    break Run::Stale;
                } else if matches!(self.command().as_deref(), Some("q" | "quit")) {
                    break Run::Quit;
                }
                match graded.recv_timeout(TICK) {
                    Ok(report) => return Run::Graded(report),
                    Err(RecvTimeoutError::Timeout) => {}
                    // The worker has panicked, and the scope passes that on.
                    Err(RecvTimeoutError::Disconnected) => break Run::Quit,
                }
            };
            cancel.store(true, Ordering::Relaxed);
            stop
        })
    }

    fn command(&self) -> Option<String> {
        Some(self.typed.try_recv().ok()?.trim().to_lowercase())
    }

    fn show(&self, screen: &mut impl Write, answer: &Answer, report: TaskReport) -> Result<()> {
        let recorded = record_grade(self.grader.course(), &answer.bytes, &report);
        let options = Options {
            program: self.program,
            ..Options::default()
        };
        let report = Report::new(vec![report]);
        write!(screen, "{}", terminal(&report, &options))?;
        let next = recorded.and_then(|()| next_task(self.grader.course(), &report, self.program));
        writeln!(screen, "{}", next.unwrap_or_else(warning))?;
        self.say_idle(screen, true)
    }

    fn say_idle(&self, screen: &mut impl Write, offer_hint: bool) -> Result<()> {
        let what = match self.tasks {
            [task] => task.file_name(),
            tasks => format!("{} files", tasks.len()),
        };
        let hint = if offer_hint { "h for a hint, " } else { "" };
        let line = format!("Watching {what}. Type {hint}q to quit, then Enter.");
        writeln!(screen, "{}", paint(FAINT, &line))?;
        Ok(screen.flush()?)
    }
}

fn enqueue(queue: &mut VecDeque<usize>, saved: Vec<usize>) {
    queue.retain(|index| !saved.contains(index));
    queue.extend(saved);
}

/// Trouble with the student's records is no reason to stop watching.
fn warning(error: anyhow::Error) -> String {
    format!("warning: {}\n", safe_lines(&format!("{error:#}")))
}
