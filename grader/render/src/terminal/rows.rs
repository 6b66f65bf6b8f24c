//! Which steps a timeline shows. A report leaves out what would only make it longer; a replay
//! shows all.

use std::ops::Range;

use synclab_report::{Step, StepKind};

/// A timeline with no more steps than this is shown whole.
const SHORT: usize = 20;
/// A long timeline keeps this many rows at each end, and those near a mark.
const ENDS: usize = 25;
const NEAR: usize = 2;

/// One entry of a timeline.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Row {
    /// The step with this index.
    Step(usize),
    /// The inside of a call that takes the same path as an earlier one.
    Again(Range<usize>),
    /// This many steps are left out.
    Gap(usize),
}

impl Row {
    fn steps(&self) -> usize {
        match self {
            Self::Step(_) => 1,
            Self::Again(steps) => steps.len(),
            Self::Gap(steps) => *steps,
        }
    }
}

pub fn whole(steps: &[Step]) -> Vec<Row> {
    (0..steps.len()).map(Row::Step).collect()
}

pub fn abridged(steps: &[Step], cycle_start: Option<usize>) -> Vec<Row> {
    if steps.len() <= SHORT {
        return whole(steps);
    }
    let matters = |index: usize| steps[index].mark.is_some() || cycle_start == Some(index);
    let rows = without_repeats(steps, matters);
    if rows.len() <= 3 * ENDS {
        return rows;
    }
    let mut kept = Vec::new();
    for (at, row) in rows.iter().enumerate() {
        let is_marked = |row: &Row| matches!(row, Row::Step(index) if matters(*index));
        let is_kept = !(ENDS..rows.len() - ENDS).contains(&at)
            || rows[at - NEAR..=at + NEAR].iter().any(is_marked);
        match kept.last_mut() {
            _ if is_kept => kept.push(row.clone()),
            Some(Row::Gap(steps)) => *steps += row.steps(),
            _ => kept.push(Row::Gap(row.steps())),
        }
    }
    kept
}

fn without_repeats(steps: &[Step], matters: impl Fn(usize) -> bool) -> Vec<Row> {
    let (mut rows, mut paths) = (Vec::new(), Vec::new());
    let mut index = 0;
    while index < steps.len() {
        rows.push(Row::Step(index));
        let inside = inside_of_call(steps, index);
        index += 1;
        let Some(inside) = inside else { continue };
        let path: Vec<_> = steps[inside.clone()].iter().map(|it| it.line).collect();
        // A call whose return is marked is the one to read.
        if paths.contains(&path) && !(inside.start..=inside.end).any(&matters) {
            index = inside.end;
            rows.push(Row::Again(inside));
        }
        paths.push(path);
    }
    rows
}

/// The steps of a call that runs to its return undisturbed, without a sleep, a wake-up or a print.
fn inside_of_call(steps: &[Step], call: usize) -> Option<Range<usize>> {
    use StepKind::{Interrupt, Read, Sync, Write};
    let is_own = |step: &Step| step.thread == steps[call].thread;
    let is_routine =
        |step: &&Step| is_own(step) && matches!(step.kind, Read | Write | Sync | Interrupt);
    let end = call + 1 + steps[call + 1..].iter().take_while(is_routine).count();
    let returns = (steps.get(end)).is_some_and(|it| is_own(it) && it.kind == StepKind::Return);
    (steps[call].kind == StepKind::Call && returns && end > call + 2).then_some(call + 1..end)
}

/// The variables that end the steps at `inside` with another value than they had before.
pub fn net_changes(steps: &[Step], inside: Range<usize>) -> Vec<String> {
    let value = |name: &str, end: usize| {
        let mut writes = steps[..end].iter().flat_map(|step| &step.memory);
        writes.rfind(|it| it.name == name).map(|it| &it.value)
    };
    let mut changes = Vec::new();
    for variable in steps[inside.clone()].iter().flat_map(|step| &step.memory) {
        let name = &variable.name;
        if let Some(new) = value(name, inside.end)
            && Some(new) != value(name, inside.start)
        {
            let change = format!("`{name}` = {new}");
            changes.extend((!changes.contains(&change)).then_some(change));
        }
    }
    changes
}
