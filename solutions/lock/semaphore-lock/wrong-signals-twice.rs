//! Every visit leaves one more permit behind.
//! fails: mutual-exclusion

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
        self.permit.signal();
    }
}
