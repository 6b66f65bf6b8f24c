//! Neither method does anything.
//! fails: mutual-exclusion

use crate::Lock;

pub struct TtasLock;

impl Lock for TtasLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {}

    fn release(&self) {}
}
