//! The turn passes on, but what the holder wrote does not.
//! fails: data-race; keeps some marks

use machine::atomic::AtomicUsize;
use machine::atomic::Ordering::{Relaxed, Release};
use machine::hint;

use crate::Lock;

pub struct TicketLock {
    next: AtomicUsize,
    serving: AtomicUsize,
}

impl Lock for TicketLock {
    fn new() -> Self {
        Self {
            next: AtomicUsize::new(0),
            serving: AtomicUsize::new(0),
        }
    }

    fn acquire(&self) {
        let ticket = self.next.fetch_add(1, Relaxed);
        while self.serving.load(Relaxed) != ticket {
            hint::spin_loop();
        }
    }

    fn release(&self) {
        self.serving.fetch_add(1, Release);
    }
}
