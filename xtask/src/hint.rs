//! `hint`: one more hint each time.

use anyhow::Result;

use crate::{Exit, output};

#[derive(clap::Args)]
pub struct Args {
    /// The task, such as spin-lock
    task: String,
}

pub fn run(args: Args) -> Result<Exit> {
    let course = crate::course()?;
    let task = course.task(&args.task)?;
    output::print(synclab_workbench::hint(&course, task, crate::program())?)?;
    Ok(Exit::Success)
}
