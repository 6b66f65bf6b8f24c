//! Wait with loads, which share the cache line, and swap only when the lock looks free.

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::hint;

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
        loop {
            while self.locked.load(Relaxed) {
                hint::spin_loop();
            }
            // Another waiter may have seen it free, too.
            if !self.locked.swap(true, Acquire) {
                return;
            }
        }
    }

    fn release(&self) {
        self.locked.store(false, Release);
    }
}
