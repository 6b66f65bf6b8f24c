//! The number of tries between yields doubles, with no cap.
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
        let mut tries: u64 = 1;
        loop {
            for _ in 0..tries {
                if !self.locked.swap(true, Acquire) {
                    return;
                }
            }
            tries = tries.saturating_mul(2);
            thread::yield_now();
        }
    }

    fn release(&self) {
        self.locked.store(false, Release);
    }
}
