//! After every thousand loads it swaps, whatever they saw.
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
        while self.locked.swap(true, Acquire) {
            for _ in 0..1000 {
                if !self.locked.load(Relaxed) {
                    break;
                }
            }
        }
    }

    fn release(&self) {
        self.locked.store(false, Release);
    }
}
