//! The work that is timed, and its targets.

use anyhow::{Context, Result};
use synclab_course::{Course, Expectation, Task, Variant, read_text};

use crate::baseline::Baseline;
use crate::copy::{CourseCopy, edited, remove, write};
use crate::results::{Results, median};
use crate::stopwatch::{Measured, cargo};
use crate::watcher::Watcher;

const RUNS: usize = 3;
const CLASS_SIZES: [usize; 2] = [30, 300];

pub fn first_build(
    course: &Course,
    copy: &CourseCopy,
    baseline: &Baseline,
    results: &mut Results,
) -> Result<()> {
    let siblings = |task: &&Task| {
        course
            .tasks()
            .iter()
            .filter(|it| it.exercise == task.exercise)
            .count()
    };
    let task = course
        .tasks()
        .iter()
        .rev()
        .max_by_key(siblings)
        .context("the course has no task")?;
    let engines_alone = baseline.release_build()?;
    remove(&copy.root.join("target"))?;
    copy.save(task, &task.reference_path())?;
    let seconds = copy.xtask(&["grade", &task.id], 0)?.seconds;
    let work = format!("the first verdict ({})", task.id);
    let yardstick = "a release build of loom and shuttle";
    results.ratio(&work, seconds, "s", (yardstick, engines_alone), 1.5);
    Ok(())
}

pub fn wrong_answers(
    course: &Course,
    copy: &CourseCopy,
    baseline: &Baseline,
    results: &mut Results,
) -> Result<()> {
    let mut runs = Vec::new();
    for (task, variant) in variants(course, |it| !is_right(it))? {
        copy.save(task, &variant.path)?;
        runs.push(copy.xtask(&["grade", &task.id], 1)?);
        baseline.sample_after(runs.len())?;
    }
    let work = format!("a wrong answer (median of {})", runs.len());
    results.time(&work, median_seconds(&runs), 1.0);
    Ok(())
}

pub fn watched_answers(
    course: &Course,
    copy: &CourseCopy,
    baseline: &Baseline,
    results: &mut Results,
) -> Result<()> {
    let (mut watcher, mut times) = (Watcher::start(&copy.root)?, Vec::new());
    for (task, variant) in variants(course, |it| !is_right(it))? {
        times.push(watcher.seconds_after(|| copy.save(task, &variant.path))?);
        baseline.sample_after(times.len())?;
    }
    let work = format!("a wrong answer in `watch` (median of {})", times.len());
    results.time(&work, median(times), 0.6);
    Ok(())
}

pub fn right_answers(
    course: &Course,
    copy: &CourseCopy,
    baseline: &Baseline,
    results: &mut Results,
) -> Result<()> {
    let (mut runs, mut slowest) = (Vec::new(), (0.0, String::new()));
    for (task, variant) in variants(course, is_right)? {
        copy.save(task, &variant.path)?;
        let run = copy.xtask(&["grade", &task.id], 0)?;
        if run.seconds > slowest.0 {
            let name = variant.path.file_stem().unwrap_or_default().display();
            slowest = (run.seconds, format!("{}/{name}", task.id));
        }
        runs.push(run);
        baseline.sample_after(runs.len())?;
    }
    let work = format!("a right answer (median of {})", runs.len());
    results.time(&work, median_seconds(&runs), 1.5);
    results.time(&format!("the slowest ({})", slowest.1), slowest.0, 12.0);
    let megabytes = runs
        .iter()
        .map(|run| run.largest_megabytes)
        .fold(0.0, f64::max);
    results.ratio(
        "largest process of a grade",
        megabytes,
        "MB",
        ("the limit", 300.0),
        1.0,
    );
    Ok(())
}

pub fn whole_course(course: &Course, copy: &CourseCopy, results: &mut Results) -> Result<()> {
    let runs = repeated(|| {
        for task in course.tasks() {
            copy.save(task, &task.reference_path())?;
        }
        copy.xtask(&["grade"], 0)
    })?;
    results.time("the whole course", median_seconds(&runs), 60.0);
    let runs = repeated(|| copy.xtask(&["grade"], 0))?;
    results.time(
        "the whole course, nothing changed",
        median_seconds(&runs),
        0.3,
    );
    Ok(())
}

pub fn classes(course: &Course, copy: &CourseCopy, results: &mut Results) -> Result<()> {
    let mut per_file = Vec::new();
    for students in CLASS_SIZES {
        let run = grade_class(course, copy, students)?;
        let seconds = run.seconds / students as f64;
        results.time(&format!("batch of {students}, per file"), seconds, 1.0);
        per_file.push((seconds, run.own_megabytes));
    }
    let [small, large] = CLASS_SIZES;
    let yardstick = format!("that of {small}");
    let work = format!("batch of {large}, per file");
    results.ratio(&work, per_file[1].0, "s", (&yardstick, per_file[0].0), 1.2);
    if let (Some(less), Some(more)) = (per_file[0].1, per_file[1].1) {
        let work = format!("batch of {large}, parent process");
        results.ratio(&work, more, "MB", (&yardstick, less), 2.0);
    }
    Ok(())
}

/// Each student hands in one file of their own. Every class has the same mix of sample answers.
fn grade_class(course: &Course, copy: &CourseCopy, students: usize) -> Result<Measured> {
    let samples = variants(course, |_| true)?;
    let (mix, folder) = (CLASS_SIZES[0], copy.root.join("target/class"));
    remove(&folder)?;
    for student in 0..students {
        let sample = samples.get(student % mix * samples.len() / mix);
        let (task, variant) = sample.context("the course has no sample answer")?;
        let path = folder.join(format!("in/student-{student}/{}", task.file_name()));
        write(
            &path,
            edited(&read_text(&variant.path)?) + &format!("// {student}\n"),
        )?;
    }
    let mut arguments = vec!["batch", "target/class/in", "--out", "target/class/out"];
    arguments.extend((!cfg!(target_os = "linux")).then_some("--no-sandbox"));
    copy.xtask(&arguments, 0)
}

pub fn engines(copy: &CourseCopy, results: &mut Results) -> Result<()> {
    let arguments = [
        "run",
        "--profile=engine",
        "--package=synclab-search",
        "--example=rates",
    ];
    for line in cargo(&copy.root, &arguments, 0)?.stdout.lines() {
        results.rate(serde_json::from_str(line)?);
    }
    Ok(())
}

fn is_right(variant: &Variant) -> bool {
    variant.expectation == Expectation::FullMarks
}

/// The sample answers that `wanted` accepts, each with its task.
fn variants(course: &Course, wanted: fn(&Variant) -> bool) -> Result<Vec<(&Task, Variant)>> {
    let mut all = Vec::new();
    for task in course.tasks() {
        all.extend(
            course
                .variants(task)?
                .into_iter()
                .filter(wanted)
                .map(|it| (task, it)),
        );
    }
    Ok(all)
}

fn repeated(mut run: impl FnMut() -> Result<Measured>) -> Result<Vec<Measured>> {
    (0..RUNS).map(|_| run()).collect()
}

fn median_seconds(runs: &[Measured]) -> f64 {
    median(runs.iter().map(|run| run.seconds))
}
