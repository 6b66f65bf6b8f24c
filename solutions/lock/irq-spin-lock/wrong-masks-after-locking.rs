//! An interrupt can come between taking the lock and masking.
//! fails: deadlock; keeps some marks

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Release};
use machine::{Shared, hint, interrupts};

use crate::Lock;

pub struct IrqSpinLock {
    locked: AtomicBool,
    before: Shared<interrupts::State>,
}

impl Lock for IrqSpinLock {
    fn new() -> Self {
        Self {
            locked: AtomicBool::new(false),
            before: Shared::default(),
        }
    }

    fn acquire(&self) {
        while self.locked.swap(true, Acquire) {
            hint::spin_loop();
        }
        self.before.set(interrupts::disable());
    }

    fn release(&self) {
        let before = self.before.get();
        self.locked.store(false, Release);
        interrupts::restore(before);
    }
}
