//! Readers-writers locks: many readers, or one writer.

pub mod checks;

#[cfg(feature = "tasks")]
pub mod fair_rwlock;
#[cfg(feature = "tasks")]
pub mod readers_first;
#[cfg(feature = "tasks")]
pub mod writers_first;

/// A lock that any number of readers hold together, or one writer holds alone.
///
/// A thread may read at one time and write at another, but it never asks for a lock that it holds.
/// Who goes next when both kinds wait is each task's own rule.
pub trait RwLock: Send + Sync + Sized + 'static {
    /// A lock that nobody holds.
    fn new() -> Self;

    /// Waits until the caller may read. All that earlier writers did happens before this returns.
    fn acquire_read(&self);

    /// Ends the caller's reading. Only a thread that holds the lock to read calls this.
    fn release_read(&self);

    /// Waits until the caller has the lock to itself. All that earlier readers and writers did
    /// happens before this returns.
    fn acquire_write(&self);

    /// Ends the caller's writing. Only the thread that holds the lock to write calls this.
    fn release_write(&self);
}
