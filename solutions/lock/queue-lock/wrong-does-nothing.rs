//! Neither method does anything.
//! fails: mutual-exclusion

use crate::Lock;

pub struct QueueLock;

impl Lock for QueueLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {}

    fn release(&self) {}
}
