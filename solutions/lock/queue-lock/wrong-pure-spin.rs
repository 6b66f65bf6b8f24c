//! A spin lock: nobody sleeps.
//! fails: busy-wait; keeps some marks

use machine::atomic::{AtomicBool, Ordering};

use crate::Lock;

pub struct QueueLock {
    locked: AtomicBool,
}

impl Lock for QueueLock {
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
