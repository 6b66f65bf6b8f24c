//! A ticket lock.

use machine::atomic::{AtomicUsize, Ordering};

use crate::Lock;

pub struct SpinLock {
    next: AtomicUsize,
    serving: AtomicUsize,
}

impl Lock for SpinLock {
    fn new() -> Self {
        Self {
            next: AtomicUsize::new(0),
            serving: AtomicUsize::new(0),
        }
    }

    fn acquire(&self) {
        let ticket = self.next.fetch_add(1, Ordering::Relaxed);
        while self.serving.load(Ordering::Acquire) != ticket {}
    }

    fn release(&self) {
        self.serving.fetch_add(1, Ordering::Release);
    }
}
