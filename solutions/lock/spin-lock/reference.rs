//! Swap `true` in until the value that comes out says that the lock was free.

use machine::atomic::{AtomicBool, Ordering};
use machine::hint;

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
        while self.locked.swap(true, Ordering::Acquire) {
            hint::spin_loop();
        }
    }

    fn release(&self) {
        self.locked.store(false, Ordering::Release);
    }
}
