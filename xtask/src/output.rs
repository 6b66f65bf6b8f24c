//! Results go to standard output and everything else to standard error. Colour codes are dropped
//! where they would not show, and a reader that has gone away is no error.

use std::fmt::Display;
use std::io::{ErrorKind, IsTerminal, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::{Context, Result};
use serde::Serialize;

/// Writes `text`, as it is, to standard output.
pub fn print(text: impl Display) -> Result<()> {
    let mut stdout = anstream::stdout().lock();
    match write!(stdout, "{text}").and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write to standard output"),
    }
}

/// Runs a session that writes to standard output as it goes, and ends when its reader has gone.
pub fn converse(session: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let is_gone = |error: &std::io::Error| error.kind() == ErrorKind::BrokenPipe;
    match session(&mut anstream::stdout()) {
        Err(error) if error.downcast_ref().is_some_and(is_gone) => Ok(()),
        result => result,
    }
}

/// Writes one line to standard error.
pub fn note(line: impl Display) {
    // There is nowhere left to report a failure.
    let _ = writeln!(anstream::stderr().lock(), "{line}");
}

/// `value` as indented JSON, with a final line end.
pub fn json(value: &impl Serialize) -> Result<String> {
    let text = serde_json::to_string_pretty(value)?;
    // JSON allows this one control character as it is, and `print` would drop it from a pipe.
    Ok(text.replace('\x7f', "\\u007f") + "\n")
}

/// A count of finished work on one line of a terminal, which is wiped at the end.
pub struct Progress {
    verb: &'static str,
    done: AtomicUsize,
    total: usize,
}

impl Progress {
    pub fn new(verb: &'static str, total: usize) -> Self {
        let done = AtomicUsize::new(0);
        let progress = Self { verb, done, total };
        progress.show(0);
        progress
    }

    pub fn advance(&self) {
        self.show(self.done.fetch_add(1, Ordering::Relaxed) + 1);
    }

    fn show(&self, done: usize) {
        overwrite(&self.line(done));
    }

    fn line(&self, done: usize) -> String {
        format!("{} {done}/{}", self.verb, self.total)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        overwrite(&" ".repeat(self.line(self.total).len()));
    }
}

fn overwrite(line: &str) {
    let mut stderr = std::io::stderr().lock();
    if stderr.is_terminal() {
        let _ = write!(stderr, "{line}\r");
    }
}
