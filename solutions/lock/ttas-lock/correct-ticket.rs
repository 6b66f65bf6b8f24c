//! A ticket lock writes once, and then only reads.

use machine::atomic::AtomicUsize;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::hint;

use crate::Lock;

pub struct TtasLock {
    next: AtomicUsize,
    serving: AtomicUsize,
}

impl Lock for TtasLock {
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
        self.serving.fetch_add(1, Release);
    }
}
