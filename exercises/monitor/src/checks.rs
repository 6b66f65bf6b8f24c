//! The checks: one function for each task, named after its file.

mod answer;
mod call;
mod room;
mod rules;
mod scenarios;
mod signals;
mod tasks;

pub use tasks::{hoare_monitor, mesa_from_semaphores, mesa_monitor};
