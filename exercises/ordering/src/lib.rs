//! Ordering: one thread does not go on until others have got far enough.

pub mod checks;

#[cfg(feature = "tasks")]
pub mod join_event;
#[cfg(feature = "tasks")]
pub mod reusable_barrier;
#[cfg(feature = "tasks")]
pub mod take_turns;

/// The end of a child thread's work, which its parent can wait for.
pub trait Event: Send + Sync + 'static {
    /// An event whose child has not finished.
    fn new() -> Self
    where
        Self: Sized;

    /// Says that the child has finished, and returns whether or not the parent has come. The child
    /// calls this at most once.
    fn finish(&self);

    /// Waits until `finish` has been called, which it may have been already. The parent calls this
    /// at most once.
    fn join(&self);
}

/// Threads that work one at a time, in the order 0, 1, 2 and so on, and then from 0 again.
pub trait Rotation: Send + Sync + 'static {
    /// A rotation with the places `0..places`, where `places` is from 2 to 5. Place 0 has the
    /// first turn.
    fn new(places: usize) -> Self
    where
        Self: Sized;

    /// Waits until it is the turn of `place`. Each place belongs to one thread.
    fn begin_turn(&self, place: usize);

    /// Ends the turn that `place` has begun, and passes it on, whether or not the next place has
    /// asked for it.
    fn end_turn(&self, place: usize);
}

/// A meeting point that the same threads come to in round after round.
pub trait Barrier: Send + Sync + 'static {
    /// A barrier for `threads` threads, from 1 to `thread::MAX`. Their `ThreadId::index`es are
    /// `0..threads`.
    fn new(threads: usize) -> Self
    where
        Self: Sized;

    /// Waits until each of the threads has called this as often as the caller now has.
    fn wait(&self);
}
