//! Interrupts stay off for the whole critical section.
//! fails: interrupts

use machine::interrupts;

use crate::Lock;

pub struct InterruptLock;

impl Lock for InterruptLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {
        interrupts::disable();
    }

    fn release(&self) {
        interrupts::enable();
    }
}
