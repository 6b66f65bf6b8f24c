//! The holder cannot run while a waiter does, so a failed try yields at once.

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
        while self.locked.swap(true, Acquire) {
            thread::yield_now();
        }
    }

    fn release(&self) {
        self.locked.store(false, Release);
    }
}
