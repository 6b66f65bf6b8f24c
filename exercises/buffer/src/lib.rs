//! Buffers of a fixed size between producers and consumers.

pub mod checks;

#[cfg(feature = "tasks")]
pub mod monitor_buffer;
#[cfg(feature = "tasks")]
pub mod semaphore_buffer;
#[cfg(feature = "tasks")]
pub mod slot_buffer;

/// A first-in, first-out queue that holds a limited number of items.
///
/// Any thread may call either method, and several may call the same one at once.
pub trait BoundedBuffer<T: Send + 'static>: Send + Sync + Sized + 'static {
    /// An empty buffer with room for `capacity` items. `capacity` is at least 1.
    fn new(capacity: usize) -> Self;

    /// Waits until there is room, and adds `item` at the back.
    fn put(&self, item: T);

    /// Waits until there is an item, and removes the one at the front.
    fn take(&self) -> T;
}

/// Lends numbered slots to producers, who fill them, and to consumers, who use them up.
///
/// The memory of the slots is the callers'. The pool only decides who may touch which slot, and
/// when. Any thread may call either method, and several may call the same one at once.
pub trait SlotPool: Send + Sync + Sized + 'static {
    /// A pool of the slots `0..slots`, all empty. `slots` is at least 1.
    fn new(slots: usize) -> Self;

    /// Waits until a slot is empty, and calls `fill` with its number. That may take long. Once
    /// `fill` has returned, the slot is full.
    fn produce(&self, fill: impl FnOnce(usize));

    /// Waits until a slot is full, and calls `use_up` with its number. That may take long. Once
    /// `use_up` has returned, the slot is empty.
    fn consume(&self, use_up: impl FnOnce(usize));
}
