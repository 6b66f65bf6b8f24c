//! Turning interrupts off stops no other CPU.
//! fails: mutual-exclusion

use machine::{Shared, interrupts, thread};

use crate::Lock;

pub struct IrqSpinLock {
    before: [Shared<interrupts::State>; thread::MAX],
}

impl Lock for IrqSpinLock {
    fn new() -> Self {
        Self {
            before: Default::default(),
        }
    }

    fn acquire(&self) {
        self.before[thread::current().index()].set(interrupts::disable());
    }

    fn release(&self) {
        interrupts::restore(self.before[thread::current().index()].get());
    }
}
