//! `pack`: a zip of the task files, to hand in.

use std::path::PathBuf;

use anyhow::Result;

use crate::{Exit, output};

#[derive(clap::Args)]
pub struct Args {
    /// Pack only these [default: everything]
    #[arg(value_name = "TASK|EXERCISE|LAB")]
    names: Vec<String>,
    /// The zip to write
    #[arg(long, value_name = "ZIP", default_value = "submission.zip")]
    out: PathBuf,
}

pub fn run(args: Args) -> Result<Exit> {
    let course = crate::course()?;
    let tasks = course.select(&args.names)?;
    output::print(synclab_workbench::pack(
        &tasks,
        &args.out,
        crate::program(),
    )?)?;
    Ok(Exit::Success)
}
