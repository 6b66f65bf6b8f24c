//! The semaphore only guards a flag, which a waiter keeps looking at.
//! fails: busy-wait; keeps some marks

use machine::Shared;
use machine::sync::Semaphore;

use crate::Lock;

pub struct SemaphoreLock {
    guard: Semaphore,
    held: Shared<bool>,
}

impl Lock for SemaphoreLock {
    fn new() -> Self {
        Self {
            guard: Semaphore::new(1),
            held: Shared::new(false),
        }
    }

    fn acquire(&self) {
        loop {
            self.guard.wait();
            let was_held = self.held.replace(true);
            self.guard.signal();
            if !was_held {
                return;
            }
        }
    }

    fn release(&self) {
        self.guard.wait();
        self.held.set(false);
        self.guard.signal();
    }
}
