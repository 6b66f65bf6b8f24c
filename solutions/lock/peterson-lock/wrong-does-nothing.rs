//! Neither method does anything.
//! fails: mutual-exclusion

use crate::Lock;

pub struct PetersonLock;

impl Lock for PetersonLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {}

    fn release(&self) {}
}
