//! A waiter that has lost the race twice goes on swapping.
//! fails: too-costly; keeps some marks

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
        for _ in 0..2 {
            if !self.locked.swap(true, Acquire) {
                return;
            }
            while self.locked.load(Relaxed) {}
        }
        while self.locked.swap(true, Acquire) {}
    }

    fn release(&self) {
        self.locked.store(false, Release);
    }
}
