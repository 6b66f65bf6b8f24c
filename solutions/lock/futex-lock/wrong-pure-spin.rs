//! It makes no futex call, because nobody ever sleeps.
//! fails: busy-wait; keeps some marks

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Release};

use crate::Lock;

pub struct FutexLock {
    locked: AtomicBool,
}

impl Lock for FutexLock {
    fn new() -> Self {
        Self {
            locked: AtomicBool::new(false),
        }
    }

    fn acquire(&self) {
        while self.locked.swap(true, Acquire) {}
    }

    fn release(&self) {
        self.locked.store(false, Release);
    }
}
