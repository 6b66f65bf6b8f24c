//! The semantics of the simulated machine.
//!
//! Each simulated thread is a coroutine that stops before every [`Op`]. The [`Machine`] says which
//! threads can move and in how many ways; whoever holds the [`Execution`] picks one. Nothing here
//! guesses or searches, so a run is exactly its list of picks.
//!
//! Students never name this crate. The `machine` crate is their view of it, through [`inside`].

pub mod aside;
mod atomic;
mod causality;
mod cells;
mod change;
mod config;
mod context;
mod cpu;
pub mod data;
mod digest;
pub mod edit;
mod execution;
mod fault;
mod handle;
pub mod happens_before;
mod heap;
mod ids;
pub mod inside;
pub mod instant;
pub mod locals;
mod machine;
mod object;
mod op;
mod panics;
mod peek;
mod scalar;
pub mod shown;
mod slot;
mod step;
mod stutter;
mod thread;
mod thread_id;
mod trace;

pub use change::Change;
pub use config::{Config, ThreadConfig};
pub use digest::{DigestKeys, digest_of, mix};
pub use execution::{Execution, Program, Spin, World};
pub use fault::{Fault, Panic, Violation};
pub use handle::Handle;
pub use heap::OrderedHeap;
pub use ids::{MAX_THREADS, ObjectId, SETUP, Site, ThreadSet};
pub use machine::Machine;
pub use object::Blueprint;
pub use op::{Action, Op, Outcome, Update, acquires, releases};
pub use panics::on_double_panic;
pub use scalar::Scalar;
pub use slot::{Held, Slot};
pub use thread::{Costs, Status, Wait};
pub use thread_id::ThreadId;
pub use trace::{Event, Happening, Origin, Passage, Standing, Trace};
