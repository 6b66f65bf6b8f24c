//! `list`: the labs and their tasks.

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
    let width = tasks.iter().map(|task| task.id.len()).max().unwrap_or(0);
    let lab_id = |task| course.lab_of(task).map(|lab| &lab.id);
    output::print(format_args!("{}\n", course.title()))?;
    for group in tasks.chunk_by(|a, b| lab_id(a) == lab_id(b)) {
        match course.lab_of(group[0]) {
            Some(lab) => output::print(format_args!("\n{}: {}\n", lab.id, lab.title))?,
            None => output::print("\nIn no lab\n")?,
        }
        for task in group {
            let (id, points, title) = (&task.id, task.max_score(), &task.title);
            output::print(format_args!("  {id:width$}  {points:3} points  {title}\n"))?;
        }
    }
    Ok(Exit::Success)
}
