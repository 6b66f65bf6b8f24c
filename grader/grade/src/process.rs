//! The one place that starts a process which touches an answer: rustc, or the compiled answer.

mod janitor;
pub mod limits;

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, OnceLock, PoisonError, mpsc};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
pub use synclab_sandbox::Role;
use synclab_sandbox::{Limits, Policy, Sandbox};
use tempfile::TempDir;

use crate::Options;
use janitor::Janitor;
pub use limits::Ended;

/// A process that has hit no limit by now has hung. That is never held against the answer, so a
/// busy machine cannot change a grade.
const BACKSTOP: Duration = Duration::from_secs(15 * 60);
const CANCEL_POLL: Duration = Duration::from_millis(5);
const MAX_OUTPUT_BYTES: u64 = 32 << 20;

/// A process to run, and all that it needs.
pub struct Job<'a> {
    pub command: Command,
    pub role: Role,
    /// The files and folders that it must read or run, besides the system's own.
    pub reads: &'a [PathBuf],
    /// Its private folder, where it starts. Only the compiler writes there.
    pub folder: &'a Path,
    pub input: Vec<u8>,
    /// It is ended as soon as this is `false`.
    pub is_wanted: &'a dyn Fn() -> bool,
}

/// Runs jobs, no more than [`Options::jobs`] at a time.
#[derive(Debug)]
pub struct Launcher {
    free_slots: Mutex<usize>,
    slot_freed: Condvar,
    cancel: Arc<AtomicBool>,
    sandbox: Option<Sandbox>,
    janitor: OnceLock<Janitor>,
}

impl Launcher {
    pub fn new(options: &Options) -> Self {
        Self {
            free_slots: Mutex::new(options.jobs),
            slot_freed: Condvar::new(),
            cancel: Arc::clone(&options.cancel),
            sandbox: options.sandbox,
            janitor: OnceLock::new(),
        }
    }

    /// A new folder for jobs, which is removed however the grader ends.
    pub fn folder(&self) -> io::Result<TempDir> {
        self.janitor()?.folder()
    }

    fn janitor(&self) -> io::Result<&Janitor> {
        match self.janitor.get() {
            Some(janitor) => Ok(janitor),
            None => Janitor::start().map(|new| self.janitor.get_or_init(|| new)),
        }
    }

    pub fn run(&self, mut job: Job<'_>) -> Result<Ended> {
        let _slot = self.take_slot();
        let (input, is_wanted) = (std::mem::take(&mut job.input), job.is_wanted);
        self.check_cancel(is_wanted)?;
        let mut child = self.spawn(job).context("cannot start a process")?;
        let output = self.talk(&mut child, input, is_wanted);
        if output.is_err() {
            let _ = child.kill();
        }
        let status = child.wait()?;
        let [stdout, stderr] = output?;
        Ok(Ended {
            status,
            stdout,
            stderr,
        })
    }

    fn spawn(&self, job: Job<'_>) -> io::Result<Child> {
        let mut command = job.command;
        command.current_dir(job.folder);
        command.stdin(Stdio::piped());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        set_environment(&mut command, job.role, job.folder);
        #[cfg(unix)]
        limits::set(&mut command, job.role);
        #[cfg(unix)]
        self.janitor()?.adopt(&mut command);
        let Some(sandbox) = self.sandbox else {
            return command.spawn();
        };
        let policy = Policy {
            role: job.role,
            read: job.reads,
            scratch: (job.role == Role::Compiler).then_some(job.folder),
            limits: Limits::default(),
        };
        sandbox.spawn(command, &policy)
    }

    /// Writes the child's input, and reads its two outputs until it closes them.
    fn talk(
        &self,
        child: &mut Child,
        input: Vec<u8>,
        is_wanted: &dyn Fn() -> bool,
    ) -> Result<[String; 2]> {
        let pipes = (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let (Some(mut stdin), Some(stdout), Some(stderr)) = pipes else {
            unreachable!("`spawn` makes all three pipes");
        };
        let (sender, receiver) = mpsc::channel();
        let outputs: [Box<dyn Read + Send>; 2] = [Box::new(stdout), Box::new(stderr)];
        for (index, pipe) in outputs.into_iter().enumerate() {
            let sender = sender.clone();
            std::thread::Builder::new().spawn(move || sender.send((index, read_capped(pipe))))?;
        }
        // A child that does not read its input will not reply either, and that is noticed.
        std::thread::Builder::new().spawn(move || stdin.write_all(&input))?;

        let (start, mut texts) = (Instant::now(), [None, None]);
        while texts.contains(&None) {
            self.check_cancel(is_wanted)?;
            ensure!(
                start.elapsed() < BACKSTOP,
                "a process hung, and was stopped"
            );
            if let Ok((index, text)) = receiver.recv_timeout(CANCEL_POLL) {
                texts[index] = Some(text?);
            }
        }
        Ok(texts.map(Option::unwrap_or_default))
    }

    fn check_cancel(&self, is_wanted: &dyn Fn() -> bool) -> Result<()> {
        ensure!(
            is_wanted() && !self.cancel.load(Ordering::Relaxed),
            "grading was cancelled"
        );
        Ok(())
    }

    fn take_slot(&self) -> Slot<'_> {
        let free = self
            .free_slots
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        let free = self.slot_freed.wait_while(free, |free| *free == 0);
        *free.unwrap_or_else(PoisonError::into_inner) -= 1;
        Slot(self)
    }
}

struct Slot<'a>(&'a Launcher);

impl Drop for Slot<'_> {
    fn drop(&mut self) {
        *self
            .0
            .free_slots
            .lock()
            .unwrap_or_else(PoisonError::into_inner) += 1;
        self.0.slot_freed.notify_one();
    }
}

fn read_capped(mut pipe: impl Read) -> io::Result<String> {
    let mut bytes = Vec::new();
    pipe.by_ref()
        .take(MAX_OUTPUT_BYTES)
        .read_to_end(&mut bytes)?;
    io::copy(&mut pipe, &mut io::sink())?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn set_environment(command: &mut Command, role: Role, folder: &Path) {
    match role {
        // The linker finds its platform's SDK by many variables, and an answer can read none.
        Role::Compiler => {
            let names = std::env::vars_os().map(|(name, _)| name);
            for name in names.filter(|name| name.to_string_lossy().starts_with("RUST")) {
                command.env_remove(name);
            }
            command.envs(["TMPDIR", "TMP", "TEMP"].map(|name| (name, folder)));
            command.env("RUSTC_ICE", "0").env("LC_ALL", "C");
        }
        Role::Answer => {
            command.env_clear();
            // Windows does not start a program without it.
            command.envs(std::env::var_os("SystemRoot").map(|value| ("SystemRoot", value)));
        }
    }
}
