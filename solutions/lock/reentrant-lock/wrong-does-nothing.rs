//! Neither method does anything.
//! fails: mutual-exclusion

use crate::Lock;

pub struct ReentrantLock;

impl Lock for ReentrantLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {}

    fn release(&self) {}
}
