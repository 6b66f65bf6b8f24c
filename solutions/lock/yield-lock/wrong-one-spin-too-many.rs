//! One try more between yields than the statement allows.
//! fails: busy-wait; keeps some marks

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
        loop {
            for _ in 0..=1000 {
                if !self.locked.swap(true, Acquire) {
                    return;
                }
            }
            thread::yield_now();
        }
    }

    fn release(&self) {
        self.locked.store(false, Release);
    }
}
