//! Whoever is quickest gets the lock.
//! fails: unfair; keeps some marks

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Release};

use crate::Lock;

pub struct TicketLock {
    locked: AtomicBool,
}

impl Lock for TicketLock {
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
