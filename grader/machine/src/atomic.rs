//! Atomics and fences, with std's names and Rust's orderings.
//!
//! | Ordering | What you get |
//! | --- | --- |
//! | `Relaxed` | The access is indivisible, and nothing more. A load may see an old value. |
//! | `Release`, then `Acquire` | If the load sees the store, it also sees all that came before the store. |
//! | `SeqCst` | The same, and all threads agree on one order of the `SeqCst` operations. |
//!
//! A read-modify-write always works on the newest value, and a loop that keeps loading sees the
//! newest value in the end.

#[macro_use]
mod common;
mod boolean;
mod integer;

pub use std::sync::atomic::Ordering;

pub use boolean::AtomicBool;
pub use integer::{
    AtomicI8, AtomicI16, AtomicI32, AtomicI64, AtomicIsize, AtomicU8, AtomicU16, AtomicU32,
    AtomicU64, AtomicUsize,
};
use synclab_sim::{Action, inside};

/// Orders the caller's accesses around it.
///
/// A `Release` fence makes every later store act as a release of what came before the fence. An
/// `Acquire` fence makes every earlier load act as an acquire. A `SeqCst` fence does both, and is
/// the only one that keeps a store ahead of a later load.
///
/// # Panics
/// With `Relaxed`.
#[track_caller]
pub fn fence(order: Ordering) {
    assert!(
        order != Ordering::Relaxed,
        "there is no such thing as a relaxed fence"
    );
    inside::perform(Action::Fence(order), None);
}

/// Restrains only the compiler, so it orders nothing between threads. You want [`fence`].
pub fn compiler_fence(_order: Ordering) {}
