//! First steps: three small problems that need only atomics and fences.

pub mod checks;
mod fridge;

#[cfg(feature = "tasks")]
pub mod cas_counter;
#[cfg(feature = "tasks")]
pub mod fenced_mailbox;
#[cfg(feature = "tasks")]
pub mod milk_notes;

pub use fridge::Fridge;

/// A counter that any number of threads add to at once.
pub trait Counter: Send + Sync + Sized + 'static {
    /// A counter at `start`.
    fn new(start: usize) -> Self;

    /// Adds 1, and returns the value from *before* that.
    fn increment(&self) -> usize;

    /// The counter's value.
    fn get(&self) -> usize;
}

/// What two roommates do when they come home to an empty fridge.
///
/// Each method is called once, by a thread of its own. Either may come first, or both at once.
pub trait Roommates: Send + Sync + Sized + 'static {
    /// A kitchen with no notes in it.
    fn new() -> Self;

    /// Roommate A comes home, and buys milk unless B does.
    fn roommate_a(&self, fridge: &Fridge);

    /// Roommate B comes home, and buys milk unless A does.
    fn roommate_b(&self, fridge: &Fridge);
}

/// Carries one message from one thread to another.
///
/// Each of `send` and `receive` is called at most once. Either may come first.
pub trait Mailbox: Send + Sync + Sized + 'static {
    /// An empty mailbox.
    fn new() -> Self;

    /// Leaves `message`, which may be any number, and returns without waiting for the receiver.
    fn send(&self, message: u32);

    /// Waits for the message, and returns it. All that the sender did before `send` happens before
    /// this returns.
    fn receive(&self) -> u32;
}
