//! The switches of the [edits](synclab_protocol::Edits) that the grader compiles into an answer.
//!
//! They are all off in every run that gives a grade. A trace notes which of them a run comes to.

use synclab_report::Limit;

use crate::{
    Fault,
    change::EDIT,
    context::{self, EXIT, TICKS},
    step::halt,
    trace::Passage,
};

/// An edit can make a loop endless, and there are hundreds to try.
const MAX_TICKS: u64 = 20_000;

/// No diagnosis is tried on a run that is so long.
const MAX_PASSAGES: usize = 10_000;

/// The way in which `point` is edited.
pub fn way(point: usize) -> u32 {
    if context::is_tracing() {
        note(point);
    }
    way_again(point)
}

/// As [`way`], where the trace has noted the point already.
pub fn way_again(point: usize) -> u32 {
    let Some((edited, way)) = EDIT.get() else {
        return 0;
    };
    let is_deep = |exit: context::Exit| std::ptr::from_ref(&exit).addr() < exit.stack_floor;
    if context::is_inside() && (TICKS.get() > MAX_TICKS || EXIT.get().is_some_and(is_deep)) {
        give_up();
    }
    if edited == point { way } else { 0 }
}

/// `value`, unless `point` is edited.
pub fn value<T: Nudge>(point: usize, value: T) -> T {
    value.nudged(way(point))
}

/// The index of the running thread, for an added statement.
pub fn caller() -> usize {
    crate::inside::current().index()
}

/// A variable as an index. The bound leaves the compiler's choice of its type as it was.
pub fn index(variable: impl TryInto<usize>) -> usize {
    variable.try_into().unwrap_or(usize::MAX)
}

/// A value that has neighbours.
pub trait Nudge {
    /// The neighbour that `way` stands for. In way 0 it is the value itself.
    fn nudged(self, way: u32) -> Self;
}

impl Nudge for bool {
    fn nudged(self, way: u32) -> Self {
        self != (way != 0)
    }
}

macro_rules! nudge_by_one {
    ($($integer:ty)*) => {$(
        impl Nudge for $integer {
            fn nudged(self, way: u32) -> Self {
                let distance = way.div_ceil(2) as Self;
                let nudged = match way % 2 {
                    1 => self.checked_add(distance),
                    _ => self.checked_sub(distance),
                };
                nudged.unwrap_or_else(|| give_up())
            }
        }
    )*};
}
nudge_by_one!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// Fails a run whose edit is of no use.
fn give_up() -> ! {
    halt(Fault::Limit(Limit::Steps, None))
}

fn note(point: usize) {
    context::with_machine(|machine| {
        let thread = machine.current;
        if let Some(trace) = &mut machine.trace
            && trace.passages.len() < MAX_PASSAGES
        {
            trace.passages.push(Passage {
                point,
                thread,
                events: trace.events.len(),
                asides: trace.events.last().map_or(0, |it| it.asides.len()),
            });
        }
    });
}
