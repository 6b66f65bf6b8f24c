//! The checks: one function for each task, named after its file.

mod rules;
mod scenarios;
mod sleeping;
mod spinning;

pub use sleeping::{interrupt_lock, queue_lock};
pub use spinning::{peterson_lock, spin_lock};
