//! There is no permit for the first thread.
//! fails: deadlock

use machine::sync::Semaphore;

use crate::Lock;

pub struct SemaphoreLock {
    permit: Semaphore,
}

impl Lock for SemaphoreLock {
    fn new() -> Self {
        Self {
            permit: Semaphore::new(0),
        }
    }

    fn acquire(&self) {
        self.permit.wait();
    }

    fn release(&self) {
        self.permit.signal();
    }
}
