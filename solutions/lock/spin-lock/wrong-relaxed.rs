//! Neither side orders anything.
//! fails: data-race; keeps some marks

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::Relaxed;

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
        while self.locked.swap(true, Relaxed) {}
    }

    fn release(&self) {
        self.locked.store(false, Relaxed);
    }
}
