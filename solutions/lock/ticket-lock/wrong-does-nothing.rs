//! Neither method does anything.
//! fails: mutual-exclusion

use crate::Lock;

pub struct TicketLock;

impl Lock for TicketLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {}

    fn release(&self) {}
}
