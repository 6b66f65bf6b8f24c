//! Neither method does anything.
//! fails: mutual-exclusion

use crate::Lock;

pub struct InterruptLock;

impl Lock for InterruptLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {}

    fn release(&self) {}
}
