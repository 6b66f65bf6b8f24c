//! A ticket lock, with interrupts off from before the draw.

use machine::atomic::AtomicUsize;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::{Shared, hint, interrupts};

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
            hint::spin_loop();
        }
        self.before.set(before);
    }

    fn release(&self) {
        let before = self.before.get();
        self.serving.fetch_add(1, Release);
        interrupts::restore(before);
    }
}
