use synclab_sim::{Action, Blueprint, Handle, inside};

/// A lock with no data and no guard, so that one method can take it and another release it.
///
/// It is not fair: when it comes free, any waiter or newcomer may take it.
#[derive(Debug)]
pub struct RawMutex(Handle);

impl RawMutex {
    /// A free lock.
    #[track_caller]
    pub const fn new() -> Self {
        Self(Handle::new())
    }

    /// Waits until the lock is free, and takes it.
    #[track_caller]
    pub fn acquire(&self) {
        inside::perform(Action::Lock, Some(self.0.id(Blueprint::RawMutex)));
    }

    /// Frees the lock.
    ///
    /// # Panics
    /// If the caller does not hold it.
    #[track_caller]
    pub fn release(&self) {
        let outcome = inside::perform(Action::Unlock, Some(self.0.id(Blueprint::RawMutex)));
        assert!(
            !outcome.failed,
            "a `RawMutex` is released by a thread that does not hold it"
        );
    }
}

impl Default for RawMutex {
    #[track_caller]
    fn default() -> Self {
        Self::new()
    }
}
