//! Nobody wakes a sleeper.
//! fails: lost-wakeup

use machine::atomic::AtomicU32;
use machine::atomic::Ordering::{Acquire, Release};
use machine::futex;

use crate::Lock;

pub struct FutexLock {
    held: AtomicU32,
}

impl Lock for FutexLock {
    fn new() -> Self {
        Self {
            held: AtomicU32::new(0),
        }
    }

    fn acquire(&self) {
        while self.held.swap(1, Acquire) == 1 {
            futex::wait(&self.held, 1);
        }
    }

    fn release(&self) {
        self.held.store(0, Release);
    }
}
