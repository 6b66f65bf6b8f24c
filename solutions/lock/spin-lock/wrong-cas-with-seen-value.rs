//! The retry expects `true`, and so takes a lock that is held.
//! fails: mutual-exclusion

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
        let mut expected = false;
        while let Err(seen) =
            self.locked
                .compare_exchange(expected, true, Ordering::Acquire, Ordering::Relaxed)
        {
            expected = seen;
        }
    }

    fn release(&self) {
        self.locked.store(false, Ordering::Release);
    }
}
