//! Locks: at most one thread at a time between `acquire` and `release`.

pub mod checks;

#[cfg(feature = "tasks")]
pub mod donation_lock;
#[cfg(feature = "tasks")]
pub mod futex_lock;
#[cfg(feature = "tasks")]
pub mod interrupt_lock;
#[cfg(feature = "tasks")]
pub mod irq_spin_lock;
#[cfg(feature = "tasks")]
pub mod peterson_lock;
#[cfg(feature = "tasks")]
pub mod queue_lock;
#[cfg(feature = "tasks")]
pub mod reentrant_lock;
#[cfg(feature = "tasks")]
pub mod semaphore_lock;
#[cfg(feature = "tasks")]
pub mod spin_lock;
#[cfg(feature = "tasks")]
pub mod ticket_lock;
#[cfg(feature = "tasks")]
pub mod ttas_lock;
#[cfg(feature = "tasks")]
pub mod yield_lock;

/// A lock that at most one thread holds at a time.
pub trait Lock: Send + Sync + Sized + 'static {
    /// A lock that nobody holds.
    fn new() -> Self;

    /// Waits until the lock is free, and takes it. All that the last holder did happens before
    /// this returns.
    fn acquire(&self);

    /// Gives the lock up. Only its holder calls this, unless the task says otherwise.
    fn release(&self);
}
