//! Two threads can both find the lock free before either stores.
//! fails: mutual-exclusion

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};

use crate::Lock;

pub struct TtasLock {
    locked: AtomicBool,
}

impl Lock for TtasLock {
    fn new() -> Self {
        Self {
            locked: AtomicBool::new(false),
        }
    }

    fn acquire(&self) {
        while self.locked.load(Acquire) {}
        self.locked.store(true, Relaxed);
    }

    fn release(&self) {
        self.locked.store(false, Release);
    }
}
