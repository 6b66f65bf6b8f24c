//! Neither method does anything.
//! fails: mutual-exclusion

use crate::Lock;

pub struct SpinLock;

impl Lock for SpinLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {}

    fn release(&self) {}
}
