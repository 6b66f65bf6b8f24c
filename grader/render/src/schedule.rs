//! What both the terminal and the page read from a failure's steps.

use synclab_report::{Failure, Step};

/// The threads in the order of their columns: `listed`, then any other as it first moves.
pub(crate) fn columns<'a>(listed: &'a [String], steps: &'a [Step]) -> Vec<&'a str> {
    let mut threads = Vec::new();
    for name in listed.iter().chain(steps.iter().map(|step| &step.thread)) {
        if !threads.contains(&name.as_str()) {
            threads.push(name.as_str());
        }
    }
    threads
}

/// The index of the step that the failure turns on.
pub(crate) fn decisive_step(steps: &[Step]) -> Option<usize> {
    steps.iter().rposition(|step| step.mark.is_some())
}

/// The line to look at first: the decisive step's, or else the last that its thread ran.
pub(crate) fn blamed_line(failure: &Failure) -> Option<u32> {
    let last = decisive_step(&failure.steps).or(failure.steps.len().checked_sub(1))?;
    let thread = &failure.steps[last].thread;
    let earlier = failure.steps[..=last].iter().rev();
    earlier
        .filter(|step| step.thread == *thread)
        .find_map(|step| step.line)
}

/// `file:line`, as editors and terminals link it.
pub(crate) fn place(file: &str, failure: &Failure) -> String {
    match blamed_line(failure) {
        Some(line) => format!("{file}:{line}"),
        None => file.to_owned(),
    }
}
