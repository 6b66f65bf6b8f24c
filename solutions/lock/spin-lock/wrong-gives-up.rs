//! After a million tries it goes in anyway.
//! fails: mutual-exclusion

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
        for _ in 0..1_000_000 {
            if !self.locked.swap(true, Ordering::Acquire) {
                return;
            }
        }
    }

    fn release(&self) {
        self.locked.store(false, Ordering::Release);
    }
}
