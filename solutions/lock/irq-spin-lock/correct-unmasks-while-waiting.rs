//! A waiter lets interrupts in between its tries.

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::{Shared, interrupts};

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
        let before = interrupts::disable();
        while self.locked.swap(true, Acquire) {
            interrupts::restore(before);
            while self.locked.load(Relaxed) {}
            interrupts::disable();
        }
        self.before.set(before);
    }

    fn release(&self) {
        let before = self.before.get();
        self.locked.store(false, Release);
        interrupts::restore(before);
    }
}
