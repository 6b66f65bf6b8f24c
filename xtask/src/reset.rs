//! `reset`: back to the starter, with a backup.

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
    output::print(synclab_workbench::reset(&course, task)?)?;
    Ok(Exit::Success)
}
