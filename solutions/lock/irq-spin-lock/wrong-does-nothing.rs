//! Neither method does anything.
//! fails: mutual-exclusion

use crate::Lock;

pub struct IrqSpinLock;

impl Lock for IrqSpinLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {}

    fn release(&self) {}
}
