//! `replay`: runs a failure's schedule again.

use std::path::PathBuf;

use anyhow::Result;
use synclab_grade::{Grader, Options};
use synclab_workbench::{Compiled, read_token, replay};

use crate::{Exit, output};

#[derive(clap::Args)]
pub struct Args {
    /// The task, such as spin-lock
    task: String,
    /// The token from the failure's report
    token: String,
    /// Run this file instead of the task's own
    #[arg(long, value_name = "FILE")]
    file: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<Exit> {
    let course = crate::course()?;
    let task = course.task(&args.task)?;
    let token = read_token(task, &args.token)?;
    let grader = Grader::new(&course, Options::default())?;
    let replay = replay(&Compiled::new(&grader, task, args.file.as_deref())?, &token)?;
    output::print(replay.text)?;
    Ok(if replay.failed {
        Exit::Failure
    } else {
        Exit::Success
    })
}
