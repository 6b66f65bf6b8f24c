//! The flags of every command that grades.

use std::num::NonZero;

use anyhow::Result;
use synclab_course::Course;
use synclab_grade::{DEFAULT_SEED, Grader, Options};

#[derive(clap::Args)]
pub struct Flags {
    /// The seed of the random schedules
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// How many processes to run at a time [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZero<usize>>,
    /// Neither use nor store earlier results
    #[arg(long)]
    no_cache: bool,
}

impl Flags {
    pub fn options(&self) -> Options {
        let default = Options::default();
        Options {
            seed: self.seed,
            jobs: self.jobs.map_or(default.jobs, NonZero::get),
            cache: !self.no_cache,
            ..default
        }
    }

    pub fn grader(&self, course: &Course) -> Result<Grader> {
        Grader::new(course, self.options())
    }
}
