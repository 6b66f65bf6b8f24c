//! It never yields.
//! fails: busy-wait; keeps some marks

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Release};

use crate::Lock;

pub struct YieldLock {
    locked: AtomicBool,
}

impl Lock for YieldLock {
    fn new() -> Self {
        Self {
            locked: AtomicBool::new(false),
        }
    }

    fn acquire(&self) {
        while self.locked.swap(true, Acquire) {}
    }

    fn release(&self) {
        self.locked.store(false, Release);
    }
}
