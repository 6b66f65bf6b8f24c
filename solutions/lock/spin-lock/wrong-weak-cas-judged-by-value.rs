//! A spurious failure also sees `false`, and is taken for a success.
//! fails: mutual-exclusion; keeps some marks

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
        loop {
            let (Ok(seen) | Err(seen)) = self.locked.compare_exchange_weak(
                false,
                true,
                Ordering::Acquire,
                Ordering::Acquire,
            );
            if !seen {
                return;
            }
        }
    }

    fn release(&self) {
        self.locked.store(false, Ordering::Release);
    }
}
