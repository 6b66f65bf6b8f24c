//! Monitors: one thread inside at a time, and conditions on which a thread can wait for another.

pub mod checks;

#[cfg(feature = "tasks")]
pub mod hoare_monitor;
#[cfg(feature = "tasks")]
pub mod mesa_from_semaphores;
#[cfg(feature = "tasks")]
pub mod mesa_monitor;

/// A lock with numbered condition variables.
///
/// Every method but `new` and `enter` is called only by the thread that is inside, and that thread
/// never enters a second time.
pub trait Monitor: Send + Sync + Sized + 'static {
    /// An empty monitor whose conditions are numbered `0..conditions`.
    fn new(conditions: usize) -> Self;

    /// Waits until nobody is inside, and goes in. All that the last thread did inside happens
    /// before this returns.
    fn enter(&self);

    /// Leaves the monitor.
    fn exit(&self);

    /// Leaves the monitor and sleeps on `condition`, in one step. It returns inside the monitor,
    /// and only after a later signal on `condition`.
    fn wait(&self, condition: usize);

    /// Lets one of the threads that wait on `condition` go on. If there is none, it does nothing.
    ///
    /// In a Mesa monitor the caller stays inside, and the waiter gets in some time after it has
    /// left. In a Hoare monitor the waiter gets in at once, and the caller returns after that.
    fn signal(&self, condition: usize);
}

/// A Mesa monitor can also let all the waiters go on.
pub trait Broadcast: Monitor {
    /// Signals every thread that waits on `condition`. The caller stays inside.
    fn broadcast(&self, condition: usize);
}
