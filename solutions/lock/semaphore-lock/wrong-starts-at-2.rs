//! There is a permit for a second thread.
//! fails: mutual-exclusion

use machine::sync::Semaphore;

use crate::Lock;

pub struct SemaphoreLock {
    permit: Semaphore,
}

impl Lock for SemaphoreLock {
    fn new() -> Self {
        Self {
            permit: Semaphore::new(2),
        }
    }

    fn acquire(&self) {
        self.permit.wait();
    }

    fn release(&self) {
        self.permit.signal();
    }
}
