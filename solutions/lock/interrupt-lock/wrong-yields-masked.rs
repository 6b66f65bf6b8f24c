//! A waiter keeps interrupts off, and yields between its looks.
//! fails: busy-wait; keeps some marks

use machine::{Shared, interrupts, thread};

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
            thread::yield_now();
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
