//! Every lock shares one permit.
//! fails: deadlock; keeps some marks

use machine::sync::Semaphore;

use crate::Lock;

static PERMIT: Semaphore = Semaphore::new(1);

pub struct SemaphoreLock;

impl Lock for SemaphoreLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {
        PERMIT.wait();
    }

    fn release(&self) {
        PERMIT.signal();
    }
}
