//! A swap with an empty loop body.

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
        while self.locked.swap(true, Ordering::Acquire) {}
    }

    fn release(&self) {
        self.locked.store(false, Ordering::Release);
    }
}
