//! `release` turns interrupts on, however the caller had them.
//! fails: interrupts; keeps some marks

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Release};
use machine::{hint, interrupts};

use crate::Lock;

pub struct IrqSpinLock {
    locked: AtomicBool,
}

impl Lock for IrqSpinLock {
    fn new() -> Self {
        Self {
            locked: AtomicBool::new(false),
        }
    }

    fn acquire(&self) {
        interrupts::disable();
        while self.locked.swap(true, Acquire) {
            hint::spin_loop();
        }
    }

    fn release(&self) {
        self.locked.store(false, Release);
        interrupts::enable();
    }
}
