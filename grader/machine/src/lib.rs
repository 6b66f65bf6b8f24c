//! The machine that your answers run on.
//!
//! It looks like the parts of `std` that you know, but it is simulated. The grader decides which
//! thread takes each step, so it can try the one schedule in a million that breaks your code, and
//! show it to you.
//!
//! ```no_run
//! use machine::atomic::{AtomicBool, Ordering};
//!
//! let ready = AtomicBool::new(false);
//! ready.store(true, Ordering::Release);
//! while !ready.load(Ordering::Acquire) {}
//! ```
//!
//! | You want | Use |
//! | --- | --- |
//! | a word that threads may touch at the same time | [`atomic`] |
//! | any other data that threads share | [`Shared`], inside a critical section |
//! | to sleep, and to wake a sleeper | [`thread`], [`futex`] |
//! | to keep the timer and devices away | [`interrupts`] |
//! | a ready-made lock, condition variable or semaphore | [`sync`] |
//!
//! Each task says which of these it allows. Write waiting loops as you would on real hardware: the
//! grader notices a spin by itself. `println!` and `dbg!` land in the timeline of a failure.

#![forbid(unsafe_code)]

pub mod atomic;
pub mod futex;
mod global;
pub mod hint;
pub mod interrupts;
mod shared;
pub mod sync;
pub mod thread;

pub use global::Global;
pub use shared::Shared;

/// What the grader's additions to an answer call.
#[doc(hidden)]
pub mod __private {
    pub use synclab_sim::inside::{print, tick};
    pub use synclab_sim::{aside, data, edit, locals, shown};
}
