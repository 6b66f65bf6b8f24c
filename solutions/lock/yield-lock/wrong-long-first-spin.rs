//! It starts to yield only after 1,500 tries.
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
        let mut tries = 0;
        while self.locked.swap(true, Acquire) {
            tries += 1;
            if tries > 1500 {
                thread::yield_now();
            }
        }
    }

    fn release(&self) {
        self.locked.store(false, Release);
    }
}
