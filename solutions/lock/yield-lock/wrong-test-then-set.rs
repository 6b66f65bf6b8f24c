//! The timer can fire between the load and the store.
//! fails: mutual-exclusion

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};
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
        while self.locked.load(Acquire) {
            thread::yield_now();
        }
        self.locked.store(true, Relaxed);
    }

    fn release(&self) {
        self.locked.store(false, Release);
    }
}
