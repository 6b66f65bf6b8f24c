//! Neither method does anything.
//! fails: mutual-exclusion

use crate::Lock;

pub struct DonationLock;

impl Lock for DonationLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {}

    fn release(&self) {}
}
