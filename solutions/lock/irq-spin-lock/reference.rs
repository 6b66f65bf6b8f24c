//! Interrupts are off for all the time that this CPU holds the lock.

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Release};
use machine::{Shared, hint, interrupts};

use crate::Lock;

pub struct IrqSpinLock {
    locked: AtomicBool,
    /// How the holder had its interrupts. The lock itself protects this.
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
            hint::spin_loop();
        }
        self.before.set(before);
    }

    fn release(&self) {
        let before = self.before.get();
        self.locked.store(false, Release);
        interrupts::restore(before);
    }
}
