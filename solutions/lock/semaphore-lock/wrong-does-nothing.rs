//! Neither method does anything.
//! fails: mutual-exclusion

use crate::Lock;

pub struct SemaphoreLock;

impl Lock for SemaphoreLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {}

    fn release(&self) {}
}
