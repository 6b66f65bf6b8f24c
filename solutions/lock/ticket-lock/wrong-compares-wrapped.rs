//! Once the numbers wrap around, a new ticket looks as if it had been served.
//! fails: mutual-exclusion or deadlock; keeps some marks

use machine::atomic::AtomicU8;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::hint;

use crate::Lock;

pub struct TicketLock {
    next: AtomicU8,
    serving: AtomicU8,
}

impl Lock for TicketLock {
    fn new() -> Self {
        Self {
            next: AtomicU8::new(0),
            serving: AtomicU8::new(0),
        }
    }

    fn acquire(&self) {
        let ticket = self.next.fetch_add(1, Relaxed);
        while self.serving.load(Acquire) < ticket {
            hint::spin_loop();
        }
    }

    fn release(&self) {
        self.serving.fetch_add(1, Release);
    }
}
