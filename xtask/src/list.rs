//! `list`: the labs and their tasks, with the student's progress.

use anyhow::Result;

use crate::{Exit, output};

#[derive(clap::Args)]
pub struct Args {
    /// List only these [default: everything]
    #[arg(value_name = "TASK|EXERCISE|LAB")]
    names: Vec<String>,
}

pub fn run(args: Args) -> Result<Exit> {
    let course = crate::course()?;
    let tasks = course.select(&args.names)?;
    output::print(synclab_workbench::list(&course, &tasks, crate::program())?)?;
    Ok(Exit::Success)
}
