//! `play`: the student is the scheduler.

use std::io::{IsTerminal, stdin};
use std::path::PathBuf;

use anyhow::Result;
use synclab_grade::{Grader, Options};
use synclab_workbench::{Compiled, Game};

use crate::{Exit, output};

#[derive(clap::Args)]
pub struct Args {
    /// The task, such as spin-lock
    task: String,
    /// Run this file instead of the task's own
    #[arg(long, value_name = "FILE")]
    file: Option<PathBuf>,
    /// Play this check's scenario [default: the first that offers a choice]
    #[arg(long, value_name = "ID")]
    check: Option<String>,
}

pub fn run(args: Args) -> Result<Exit> {
    let course = crate::course()?;
    let task = course.task(&args.task)?;
    let grader = Grader::new(&course, Options::default())?;
    let answer = Compiled::new(&grader, task, args.file.as_deref())?;
    let game = Game::new(&answer, args.check.as_deref())?;
    output::converse(|screen| game.run(stdin().lock(), screen, !stdin().is_terminal()))?;
    Ok(Exit::Success)
}
