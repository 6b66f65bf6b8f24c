//! The synclab command line. Each command is a module with its `Args` and a `run`.

mod list;
mod output;

use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::{Parser, Subcommand};
use synclab_course::Course;

/// Grades synchronization exercises by searching their schedules.
#[derive(Parser)]
#[command(name = "synclab", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// List the labs and their tasks
    List(list::Args),
}

impl Command {
    fn run(self) -> Result<Exit> {
        match self {
            Self::List(args) => list::run(args),
        }
    }
}

/// How a command ends. An `Err` from a command is printed, and ends as [`Exit::Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// All is well.
    Success = 0,
    /// The command worked and found something wrong, such as a lost check.
    Failure = 1,
    /// Bad usage, or a fault of the grader.
    Error = 2,
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let exit = Cli::parse().command.run().unwrap_or_else(|error| {
        output::note(format_args!("error: {error:#}"));
        Exit::Error
    });
    ExitCode::from(exit as u8)
}

/// The course that the current folder is in.
fn course() -> Result<Course> {
    Course::find(std::env::current_dir().context("cannot tell the current folder")?)
}
