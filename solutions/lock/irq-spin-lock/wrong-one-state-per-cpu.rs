//! An inner lock overwrites the state that the outer one saved.
//! fails: interrupts; keeps some marks

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Release};
use machine::{Global, Shared, hint, interrupts, thread};

use crate::Lock;

static BEFORE: Global<[Shared<interrupts::State>; thread::MAX]> = Global::new(Default::default);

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
        let before = interrupts::disable();
        while self.locked.swap(true, Acquire) {
            hint::spin_loop();
        }
        BEFORE[thread::current().index()].set(before);
    }

    fn release(&self) {
        let before = BEFORE[thread::current().index()].get();
        self.locked.store(false, Release);
        interrupts::restore(before);
    }
}
