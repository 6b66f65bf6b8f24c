//! `release` serves the newest ticket, so one in between is never called.
//! fails: deadlock; keeps some marks

use machine::atomic::AtomicUsize;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};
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
        while self.serving.load(Acquire) != ticket {
            hint::spin_loop();
        }
    }

    fn release(&self) {
        let newest = self.next.load(Relaxed) - 1;
        let following = self.serving.load(Relaxed) + 1;
        self.serving.store(newest.max(following), Release);
    }
}
