//! A waiter overwrites the holder's saved state.
//! fails: interrupts; keeps some marks

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Release, SeqCst};
use machine::{hint, interrupts};

use crate::Lock;

pub struct IrqSpinLock {
    locked: AtomicBool,
    were_on: AtomicBool,
}

impl Lock for IrqSpinLock {
    fn new() -> Self {
        Self {
            locked: AtomicBool::new(false),
            were_on: AtomicBool::new(false),
        }
    }

    fn acquire(&self) {
        self.were_on
            .store(interrupts::disable().was_enabled(), SeqCst);
        while self.locked.swap(true, Acquire) {
            hint::spin_loop();
        }
    }

    fn release(&self) {
        let were_on = self.were_on.load(SeqCst);
        self.locked.store(false, Release);
        if were_on {
            interrupts::enable();
        }
    }
}
