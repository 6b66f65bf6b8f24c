//! A waiter lets a handler in, which saves its own state in the waiter's slot.
//! fails: interrupts; keeps some marks

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Release};
use machine::{Shared, interrupts, thread};

use crate::Lock;

pub struct IrqSpinLock {
    locked: AtomicBool,
    before: [Shared<interrupts::State>; thread::MAX],
}

impl Lock for IrqSpinLock {
    fn new() -> Self {
        Self {
            locked: AtomicBool::new(false),
            before: Default::default(),
        }
    }

    fn acquire(&self) {
        let before = interrupts::disable();
        self.before[thread::current().index()].set(before);
        while self.locked.swap(true, Acquire) {
            interrupts::restore(before);
            interrupts::disable();
        }
    }

    fn release(&self) {
        self.locked.store(false, Release);
        interrupts::restore(self.before[thread::current().index()].get());
    }
}
