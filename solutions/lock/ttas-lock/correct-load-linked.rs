//! A `load_linked` is a test that only reads.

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
        while self.locked.load_linked(Acquire) || !self.locked.store_conditional(true, Relaxed) {}
    }

    fn release(&self) {
        self.locked.store(false, Release);
    }
}
