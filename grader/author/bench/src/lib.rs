//! Times the grader's commands beside a plain `cargo test`.
//!
//! Whole commands run in copies of the course, as a user types them, so no answer is touched.

mod baseline;
mod copy;
mod large_class;
mod results;
mod stopwatch;
mod watcher;
mod workloads;

use anyhow::Result;
use synclab_course::Course;

use baseline::Baseline;
use copy::CourseCopy;
pub use results::Results;
use results::median;

synclab_report::keywords! {
    /// A group of measurements.
    Part {
        /// The first verdict in a fresh handout.
        FirstBuild = "first-build",
        /// Each wrong variant.
        Wrong = "wrong",
        /// Each wrong variant, saved under `watch`.
        Watch = "watch",
        /// Each reference, and each other right variant.
        Right = "right",
        /// All references at once, and then again with nothing changed.
        Course = "course",
        /// A small class and a large one.
        Batch = "batch",
        /// 3,000 students, and then again with nothing changed.
        LargeClass = "large-class",
        /// Schedules per second.
        Engines = "engines",
    }
}

/// The baseline is timed this often before each part, so that both meet the same load.
const BASELINE_RUNS: usize = 5;

/// Measures `parts`. `announce` is told of each as it starts.
pub fn bench(course: &Course, parts: &[Part], announce: impl Fn(Part)) -> Result<Results> {
    let folder = course.root().join("target/synclab/bench");
    let baseline = Baseline::write(&folder.join("baseline"), course)?;
    let staff = CourseCopy::whole(&folder.join("course"), course)?;
    let students = CourseCopy::handout(&folder.join("handout"), course)?;
    let mut results = Results::default();
    for &part in Part::ALL.iter().filter(|part| parts.contains(part)) {
        announce(part);
        baseline.test_after_edit()?;
        for _ in 0..BASELINE_RUNS {
            baseline.sample()?;
        }
        let copy = match part {
            Part::Batch | Part::LargeClass | Part::Engines => &staff,
            _ => &students,
        };
        if !matches!(part, Part::FirstBuild | Part::Engines) {
            copy.prepare()?;
        }
        match part {
            Part::FirstBuild => workloads::first_build(course, copy, &baseline, &mut results),
            Part::Wrong => workloads::wrong_answers(course, copy, &baseline, &mut results),
            Part::Watch => workloads::watched_answers(course, copy, &baseline, &mut results),
            Part::Right => workloads::right_answers(course, copy, &baseline, &mut results),
            Part::Course => workloads::whole_course(course, copy, &mut results),
            Part::Batch => workloads::classes(course, copy, &mut results),
            Part::LargeClass => large_class::measure(course, copy, &mut results),
            Part::Engines => workloads::engines(copy, &mut results),
        }?;
    }
    Ok(results.against(median(baseline.into_samples())))
}
