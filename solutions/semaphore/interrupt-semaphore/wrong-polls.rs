//! A waiter lets interrupts in, and keeps looking.
//! fails: busy-wait; keeps some marks

use machine::{Shared, interrupts};

use crate::Semaphore;

pub struct InterruptSemaphore {
    permits: Shared<usize>,
}

impl Semaphore for InterruptSemaphore {
    fn new(permits: usize) -> Self {
        Self {
            permits: Shared::new(permits),
        }
    }

    fn wait(&self) {
        let before = interrupts::disable();
        while self.permits.get() == 0 {
            interrupts::enable();
            interrupts::disable();
        }
        self.permits.with_mut(|permits| *permits -= 1);
        interrupts::restore(before);
    }

    fn signal(&self) {
        let before = interrupts::disable();
        self.permits.with_mut(|permits| *permits += 1);
        interrupts::restore(before);
    }
}
