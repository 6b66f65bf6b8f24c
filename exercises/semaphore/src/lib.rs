//! Semaphores: a count of permits, and threads that sleep until there is one.

pub mod checks;

#[cfg(feature = "tasks")]
pub mod condvar_semaphore;
#[cfg(feature = "tasks")]
pub mod counting_from_binary;
#[cfg(feature = "tasks")]
pub mod interrupt_semaphore;
#[cfg(feature = "tasks")]
pub mod queue_semaphore;

/// A count of permits. It has no owner: any thread may signal, whether or not it has waited.
///
/// This trait is what you implement. `machine::sync::Semaphore` is a finished semaphore for other
/// exercises, and no task here may use it.
pub trait Semaphore: Send + Sync + Sized + 'static {
    /// A semaphore that starts with `permits` permits. Signals can raise the count beyond that.
    fn new(permits: usize) -> Self;

    /// Takes a permit, and sleeps first if there is none. Also known as P, or down.
    fn wait(&self);

    /// Adds a permit, for a thread that waits now or for one that comes later. Also known as V, or
    /// up.
    ///
    /// All that the caller did so far happens before the `wait` that takes this permit returns.
    fn signal(&self);
}
