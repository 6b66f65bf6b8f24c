//! Nothing keeps the critical section ahead of the store that ends it.
//! fails: data-race; keeps some marks

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Relaxed};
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
        self.locked.store(false, Relaxed);
    }
}
