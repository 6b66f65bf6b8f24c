//! A thread that saw the lock free and lost the race never yields again.
//! fails: busy-wait; keeps some marks

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};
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
        while self.locked.load(Relaxed) {
            thread::yield_now();
        }
        while self.locked.swap(true, Acquire) {}
    }

    fn release(&self) {
        self.locked.store(false, Release);
    }
}
