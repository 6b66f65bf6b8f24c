//! The checks: one function for each task, named after its file.

mod answer;
mod rules;
mod scenarios;
mod stories;
mod tasks;

pub use tasks::{condvar_semaphore, counting_from_binary, interrupt_semaphore, queue_semaphore};
