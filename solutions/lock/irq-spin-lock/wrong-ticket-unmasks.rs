//! A handler draws the ticket after that of the thread which it has interrupted.
//! fails: deadlock; keeps some marks

use machine::atomic::AtomicUsize;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::{Shared, interrupts};

use crate::Lock;

pub struct IrqSpinLock {
    next: AtomicUsize,
    serving: AtomicUsize,
    before: Shared<interrupts::State>,
}

impl Lock for IrqSpinLock {
    fn new() -> Self {
        Self {
            next: AtomicUsize::new(0),
            serving: AtomicUsize::new(0),
            before: Shared::default(),
        }
    }

    fn acquire(&self) {
        let before = interrupts::disable();
        let ticket = self.next.fetch_add(1, Relaxed);
        while self.serving.load(Acquire) != ticket {
            interrupts::restore(before);
            interrupts::disable();
        }
        self.before.set(before);
    }

    fn release(&self) {
        let before = self.before.get();
        self.serving.fetch_add(1, Release);
        interrupts::restore(before);
    }
}
