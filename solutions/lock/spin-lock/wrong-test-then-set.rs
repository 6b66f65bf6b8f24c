//! Two threads can both find the lock free before either takes it.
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
        while self.locked.load(Ordering::Acquire) {}
        self.locked.store(true, Ordering::Release);
    }

    fn release(&self) {
        self.locked.store(false, Ordering::Release);
    }
}
