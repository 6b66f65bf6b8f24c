use synclab_sim::{Action, Blueprint, Handle, inside};

use super::MutexGuard;

/// A place to sleep until the data in a [`Mutex`](super::Mutex) changes, as std's `Condvar` is.
///
/// It remembers nothing: a notification with nobody waiting is lost.
///
/// ```no_run
/// use machine::sync::{Condvar, Mutex};
///
/// let (ready, changed) = (Mutex::new(false), Condvar::new());
/// let mut guard = ready.lock();
/// while !*guard {
///     guard = changed.wait(guard);
/// }
/// ```
#[derive(Debug)]
pub struct Condvar(Handle);

impl Condvar {
    /// A condition variable with nobody waiting.
    #[track_caller]
    pub const fn new() -> Self {
        Self(Handle::new())
    }

    /// Unlocks the mutex and sleeps, in one step, then locks the mutex again.
    ///
    /// Other threads may get the mutex first, and it may return with no notification at all. So
    /// test your condition again afterwards.
    #[track_caller]
    pub fn wait<'a, T>(&self, guard: MutexGuard<'a, T>) -> MutexGuard<'a, T> {
        let (mutex, id) = guard.hand_over();
        self.perform(Action::CondvarWait(id));
        mutex.lock()
    }

    /// Calls [`wait`](Self::wait) for as long as `condition` is true.
    #[track_caller]
    pub fn wait_while<'a, T>(
        &self,
        mut guard: MutexGuard<'a, T>,
        mut condition: impl FnMut(&mut T) -> bool,
    ) -> MutexGuard<'a, T> {
        while condition(&mut guard) {
            guard = self.wait(guard);
        }
        guard
    }

    /// Wakes one waiter, if there is one. It may be any of them.
    #[track_caller]
    pub fn notify_one(&self) {
        self.perform(Action::NotifyOne);
    }

    /// Wakes every waiter.
    #[track_caller]
    pub fn notify_all(&self) {
        self.perform(Action::NotifyAll);
    }

    #[track_caller]
    fn perform(&self, action: Action) {
        inside::perform_and_wait(action, Some(self.0.id(Blueprint::Condvar)));
    }
}

impl Default for Condvar {
    #[track_caller]
    fn default() -> Self {
        Self::new()
    }
}
