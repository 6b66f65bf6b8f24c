//! Load-linked and store-conditional.

use machine::atomic::{AtomicBool, Ordering};

use crate::Lock;

pub struct SpinLock {
    locked: AtomicBool,
}

impl Lock for SpinLock {
    fn new() -> Self {
        Self {
            locked: AtomicBool::new(false),
        }
    }

    fn acquire(&self) {
        while self.locked.load_linked(Ordering::Acquire)
            || !self.locked.store_conditional(true, Ordering::Relaxed)
        {}
    }

    fn release(&self) {
        self.locked.store(false, Ordering::Release);
    }
}
