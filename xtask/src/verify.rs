//! `verify`: proves that the checks grade the starters and the sample answers as they should.

use anyhow::Result;
use synclab_render::safe_lines;

use crate::{Exit, grading, output};

#[derive(clap::Args)]
pub struct Args {
    /// What to verify [default: everything]
    #[arg(value_name = "TASK|EXERCISE|LAB")]
    names: Vec<String>,
    /// Also show each answer's grade, and how far each check searched the reference
    #[arg(long, short)]
    verbose: bool,
    #[command(flatten)]
    grading: grading::Flags,
}

pub fn run(args: Args) -> Result<Exit> {
    let course = crate::course()?;
    let tasks = course.select(&args.names)?;
    let grader = args.grading.grader(&course)?;
    let width = tasks.iter().map(|task| task.id.len()).max().unwrap_or(0);

    let (mut problems, mut printed) = (0, Ok(()));
    synclab_verify::verify(&grader, &tasks, |verified| {
        problems += verified.problems.len();
        if printed.is_ok() {
            printed = output::print(safe_lines(&verified.text(width, args.verbose)) + "\n");
        }
    });
    printed?;
    if args.names.is_empty() {
        for problem in synclab_verify::course_problems(&course) {
            output::print(format_args!("FAILED exercises/course.toml: {problem}\n"))?;
            problems += 1;
        }
    }
    Ok(if problems == 0 {
        Exit::Success
    } else {
        Exit::Failure
    })
}
