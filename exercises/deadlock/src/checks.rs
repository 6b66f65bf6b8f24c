//! The checks: one function for each task, named after its file.

mod allocator;
mod bank;
mod dice;
mod table;

pub use allocator::bankers_allocator;
pub use bank::bank_transfer;
pub use table::{fork_philosophers, monitor_philosophers};

/// What goes before a call to say which of a scenario's objects it is made on.
const RECEIVERS: [&str; 2] = ["", "other."];
