//! One permit, and whoever has it holds the lock.

use machine::sync::Semaphore;

use crate::Lock;

pub struct SemaphoreLock {
    permit: Semaphore,
}

impl Lock for SemaphoreLock {
    fn new() -> Self {
        Self {
            permit: Semaphore::new(1),
        }
    }

    fn acquire(&self) {
        self.permit.wait();
    }

    fn release(&self) {
        self.permit.signal();
    }
}
