//! The checks: one function for each task, named after its file.

mod barrier;
mod event;
mod rotation;

pub use barrier::reusable_barrier;
pub use event::join_event;
pub use rotation::take_turns;

const NAMES: [&str; 8] = ["A", "B", "C", "D", "E", "F", "G", "H"];

/// What goes before a call to say which of a scenario's objects it is made on.
const RECEIVERS: [&str; 4] = ["", "second.", "third.", "fourth."];

/// Enough rounds for a counter of eight bits to wrap around.
const MANY_ROUNDS: usize = 260;
