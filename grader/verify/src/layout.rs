//! What can be wrong with a course before any answer is graded.

use synclab_course::{Course, Expectation, Task};
use synclab_report::Engine;

/// What is wrong with the course's labs.
pub fn course_problems(course: &Course) -> Vec<String> {
    let (mut problems, mut seen) = (Vec::new(), Vec::new());
    for lab in course.labs() {
        for id in &lab.tasks {
            if course.tasks().iter().all(|task| task.id != *id) {
                problems.push(format!("{} lists `{id}`, which no exercise has", lab.id));
            } else if seen.contains(&id) {
                problems.push(format!(
                    "{} lists `{id}`, which is already in a lab",
                    lab.id
                ));
            }
            seen.push(id);
        }
    }
    problems
}

pub(crate) fn task_problems(course: &Course, task: &Task) -> Vec<String> {
    let mut problems = Vec::new();
    let files = [
        task.statement_path(),
        task.starter_path(),
        task.student_path(),
        task.reference_path(),
    ];
    for path in files.iter().filter(|path| !path.is_file()) {
        let path = path.strip_prefix(course.root()).unwrap_or(path);
        problems.push(format!("{} is missing", path.display()));
    }
    if course.lab_of(task).is_none() {
        problems.push("it is in no lab: add it to exercises/course.toml".into());
    }
    if !(2..=3).contains(&task.hints.len()) {
        problems.push(format!(
            "it needs 2 or 3 hints, and has {}",
            task.hints.len()
        ));
    }
    for &engine in Engine::ALL {
        if task.checks.iter().all(|check| check.engine != engine) {
            problems.push(format!("it has no {engine} check"));
        }
    }
    if let Ok(variants) = course.variants(task) {
        let wrong = variants
            .iter()
            .filter(|it| it.expectation != Expectation::FullMarks);
        if let count @ ..2 = wrong.count() {
            problems.push(format!(
                "it needs at least 2 wrong variants, and has {count}"
            ));
        }
    }
    problems
}

/// Where the manifest differs from the checks that the code has `listed`.
pub(crate) fn manifest_problems(task: &Task, listed: &[(String, Engine)]) -> Vec<String> {
    let mut problems = Vec::new();
    for check in &task.checks {
        let (id, declared) = (&check.id, check.engine);
        match listed.iter().find(|(known, _)| known == id) {
            None => problems.push(format!(
                "check `{id}` is in the manifest but not in the code"
            )),
            Some((_, engine)) if *engine != declared => problems.push(format!(
                "check `{id}` is {declared} in the manifest but {engine} in the code"
            )),
            Some(_) => {}
        }
    }
    for (id, _) in listed {
        if task.checks.iter().all(|check| check.id != *id) {
            problems.push(format!(
                "check `{id}` is in the code but not in the manifest"
            ));
        }
    }
    problems
}
