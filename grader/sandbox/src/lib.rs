//! Confines the processes that touch a student's code: rustc, its linker and the compiled answer.
//!
//! `docs/sandbox.md` has the threat model.

use std::fmt;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};

cfg_select! {
    all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64")) => {
        mod linux;
        use linux as system;
    }
    _ => {
        mod unsupported;
        use unsupported as system;
    }
}

/// Proof that this system can confine a process.
#[derive(Clone, Copy, Debug)]
pub struct Sandbox(());

impl Sandbox {
    /// Asks the system for everything that the sandbox needs.
    pub fn probe() -> Result<Self, Unavailable> {
        let missing = system::missing();
        if missing.is_empty() {
            Ok(Self(()))
        } else {
            Err(Unavailable { missing })
        }
    }

    /// Starts `command` under `policy`. It is killed when the calling thread ends.
    ///
    /// Of the environment it gets `PATH` and what was set on `command`. The caller limits what it
    /// reads from the child's pipes.
    pub fn spawn(self, mut command: Command, policy: &Policy<'_>) -> io::Result<Child> {
        let set = command
            .get_envs()
            .filter_map(|(name, value)| Some((name.into(), value?.into())));
        let path = std::env::var_os("PATH").map(|path| ("PATH".into(), path));
        let kept: Vec<(std::ffi::OsString, std::ffi::OsString)> =
            path.into_iter().chain(set).collect();
        command.env_clear().envs(kept);
        if let Some(scratch) = policy.scratch {
            command.env("TMPDIR", scratch);
        }
        system::spawn(command, policy)
    }
}

/// What one process may do.
#[derive(Clone, Debug)]
pub struct Policy<'a> {
    /// What kind of process it is.
    pub role: Role,
    /// The files and folders that it may read and run, besides the system's libraries. Its own
    /// program must be among them.
    pub read: &'a [PathBuf],
    /// The one folder that it may change, if any.
    pub scratch: Option<&'a Path>,
    /// How much it may use.
    pub limits: Limits,
}

/// A kind of process.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// rustc, which reads the student's code but does not run it. It may start the system's linker.
    Compiler,
    /// A compiled answer. It may start threads, but no process.
    Answer,
}

/// Caps on each process. They lie far above the grader's own limits, which decide grades.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Processor time, in seconds.
    pub cpu_seconds: u64,
    /// Private writable memory, in bytes. Address space is capped at four times as much.
    pub memory_bytes: u64,
    /// The size of any file that it writes, in bytes.
    pub file_bytes: u64,
    /// Threads. They are counted every few milliseconds, and a process with more is killed.
    pub threads: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            cpu_seconds: 600,
            memory_bytes: 2 << 30,
            file_bytes: 256 << 20,
            threads: 64,
        }
    }
}

/// Why this system has no sandbox.
#[derive(Clone, Debug)]
pub struct Unavailable {
    missing: Vec<String>,
}

impl fmt::Display for Unavailable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "this system cannot sandbox answers: {}",
            self.missing.join("; ")
        )
    }
}

impl std::error::Error for Unavailable {}
