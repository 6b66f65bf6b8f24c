//! Sleeping on the value of an atomic, as Linux's `futex` call does.

use synclab_sim::{Action, inside};

use crate::atomic::AtomicU32;

/// Sleeps until a [`wake`] on `word` picks this thread, if `word` holds `expected`. Otherwise it
/// returns at once. Looking and going to sleep are one step.
#[track_caller]
pub fn wait(word: &AtomicU32, expected: u32) {
    inside::perform_and_wait(Action::FutexWait(expected.into()), Some(word.id()));
}

/// Wakes up to `count` of the threads that [`wait`] on `word`, and returns how many it woke. It
/// may pick any of them.
#[track_caller]
pub fn wake(word: &AtomicU32, count: usize) -> usize {
    inside::perform(Action::FutexWake(count), Some(word.id())).value as usize
}
