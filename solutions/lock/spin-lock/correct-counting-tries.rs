//! Every try adds one, so the loop never leaves memory as it found it.

use machine::atomic::{AtomicUsize, Ordering};

use crate::Lock;

pub struct SpinLock {
    tries: AtomicUsize,
}

impl Lock for SpinLock {
    fn new() -> Self {
        Self {
            tries: AtomicUsize::new(0),
        }
    }

    fn acquire(&self) {
        while self.tries.fetch_add(1, Ordering::Acquire) != 0 {}
    }

    fn release(&self) {
        self.tries.store(0, Ordering::Release);
    }
}
