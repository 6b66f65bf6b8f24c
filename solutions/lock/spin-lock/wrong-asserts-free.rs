//! It panics where it should wait.
//! fails: panic

use machine::atomic::{AtomicBool, Ordering};

use crate::Lock;

pub struct SpinLock {
    locked: AtomicBool,
}

impl Lock for SpinLock {
    fn new() -> Self {
        Self {
            locked: AtomicBool::new(false),
        }
    }

    fn acquire(&self) {
        let was_locked = self.locked.swap(true, Ordering::Acquire);
        assert!(!was_locked, "the lock is taken");
    }

    fn release(&self) {
        self.locked.store(false, Ordering::Release);
    }
}
