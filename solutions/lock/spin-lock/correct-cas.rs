//! Compare-and-swap.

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
        while self
            .locked
            .compare_exchange(false, true, Ordering::Acquire, Ordering::Relaxed)
            .is_err()
        {}
    }

    fn release(&self) {
        self.locked.store(false, Ordering::Release);
    }
}
