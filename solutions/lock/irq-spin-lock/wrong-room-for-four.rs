//! Its statistics have a slot for only four threads.
//! fails: panic; keeps some marks

use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::atomic::{AtomicBool, AtomicUsize};
use machine::{Shared, hint, interrupts, thread};

use crate::Lock;

pub struct IrqSpinLock {
    locked: AtomicBool,
    before: Shared<interrupts::State>,
    visits: [AtomicUsize; 4],
}

impl Lock for IrqSpinLock {
    fn new() -> Self {
        Self {
            locked: AtomicBool::new(false),
            before: Shared::default(),
            visits: Default::default(),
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
        self.visits[thread::current().index()].fetch_add(1, Relaxed);
        let before = self.before.get();
        self.locked.store(false, Release);
        interrupts::restore(before);
    }
}
