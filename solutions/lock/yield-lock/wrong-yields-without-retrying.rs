//! It takes the lock to be free after one yield.
//! fails: mutual-exclusion

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Release};
use machine::thread;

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
        if self.locked.swap(true, Acquire) {
            thread::yield_now();
        }
    }

    fn release(&self) {
        self.locked.store(false, Release);
    }
}
