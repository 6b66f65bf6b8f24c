//! A waiter lets the timer in, and keeps looking.
//! fails: busy-wait; keeps some marks

use machine::{Shared, interrupts};

use crate::Lock;

pub struct InterruptLock {
    held: Shared<bool>,
}

impl Lock for InterruptLock {
    fn new() -> Self {
        Self {
            held: Shared::new(false),
        }
    }

    fn acquire(&self) {
        let before = interrupts::disable();
        while self.held.get() {
            interrupts::enable();
            interrupts::disable();
        }
        self.held.set(true);
        interrupts::restore(before);
    }

    fn release(&self) {
        let before = interrupts::disable();
        self.held.set(false);
        interrupts::restore(before);
    }
}
