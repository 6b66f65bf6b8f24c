//! Neither method does anything.
//! fails: mutual-exclusion

use crate::Lock;

pub struct YieldLock;

impl Lock for YieldLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {}

    fn release(&self) {}
}
