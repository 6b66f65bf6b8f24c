//! A hundred tries, a yield, and again.

use machine::atomic::{AtomicBool, Ordering};
use machine::thread;

use crate::Lock;

pub struct SpinLock {
    locked: AtomicBool,
}

impl Lock for SpinLock {
    fn new() -> Self {
        Self {
            locked: AtomicBool::new(false),
        }
    }

    fn acquire(&self) {
        loop {
            for _ in 0..100 {
                if !self.locked.swap(true, Ordering::Acquire) {
                    return;
                }
            }
            thread::yield_now();
        }
    }

    fn release(&self) {
        self.locked.store(false, Ordering::Release);
    }
}
