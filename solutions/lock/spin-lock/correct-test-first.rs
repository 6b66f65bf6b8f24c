//! Test-and-test-and-set.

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
        loop {
            while self.locked.load(Ordering::Relaxed) {}
            if !self.locked.test_and_set(Ordering::Acquire) {
                return;
            }
        }
    }

    fn release(&self) {
        self.locked.store(false, Ordering::Release);
    }
}
