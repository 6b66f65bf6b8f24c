//! Neither method does anything.
//! fails: mutual-exclusion

use crate::Lock;

pub struct FutexLock;

impl Lock for FutexLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {}

    fn release(&self) {}
}
