//! The checks: one function for each task, named after its file.

mod answer;
mod call;
mod common;
mod donating;
mod masking;
mod reentering;
mod rules;
mod scenarios;
mod sleeping;
mod spinning;

pub use donating::donation_lock;
pub use masking::{interrupt_lock, irq_spin_lock};
pub use reentering::reentrant_lock;
pub use sleeping::{futex_lock, queue_lock, semaphore_lock};
pub use spinning::{peterson_lock, spin_lock, ticket_lock, ttas_lock, yield_lock};
