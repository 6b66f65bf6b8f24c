//! Who is running, sleeping and waking, and priorities.

pub use synclab_sim::ThreadId;
use synclab_sim::{Action, inside};

use crate::atomic::AtomicBool;

/// No scenario has more threads than this, so `[T; thread::MAX]` has a place for each.
pub const MAX: usize = synclab_sim::MAX_THREADS;

/// How urgent a thread is. Of the ready threads on a CPU, one with the highest priority runs.
pub type Priority = u8;

/// The thread that calls. In an interrupt handler, the thread that was interrupted.
pub fn current() -> ThreadId {
    inside::current()
}

/// Gives up the CPU, and stays ready to run. Any ready thread may be next, this one too.
#[track_caller]
pub fn yield_now() {
    inside::perform(Action::Yield, None);
}

/// Sleeps until another thread calls [`wake`] on this one. It never returns otherwise.
///
/// You may sleep with interrupts off. Other threads run meanwhile, and you wake with them off.
#[track_caller]
pub fn sleep() {
    inside::perform_and_wait(Action::Sleep, None);
}

/// Stores `false` in `guard` with `Release` and goes to [`sleep`], in one step: whoever takes the
/// guard next finds this thread asleep already. It returns without the guard.
#[track_caller]
pub fn sleep_and_release(guard: &AtomicBool) {
    inside::perform_and_wait(Action::SleepAndRelease, Some(guard.id()));
}

/// Makes a sleeping thread ready to run. All that the caller did so far happens before that
/// thread's [`sleep`] returns.
///
/// If the thread is not asleep, the wake-up is lost: it does not cut short a later sleep.
#[track_caller]
pub fn wake(thread: ThreadId) {
    inside::perform(Action::Wake(thread.index()), None);
}

/// The priority that `thread` runs at now.
#[track_caller]
pub fn priority(thread: ThreadId) -> Priority {
    inside::perform(Action::Priority(thread.index()), None).value as Priority
}

/// The priority that `thread` was started with. It never changes.
pub fn base_priority(thread: ThreadId) -> Priority {
    inside::inspect(|machine, _| machine.config().threads[thread.index()].priority)
}

/// Sets the priority that `thread` runs at. If another ready thread is now the most urgent, it
/// runs as soon as interrupts are on.
#[track_caller]
pub fn set_priority(thread: ThreadId, priority: Priority) {
    inside::perform(Action::SetPriority(thread.index(), priority), None);
}
