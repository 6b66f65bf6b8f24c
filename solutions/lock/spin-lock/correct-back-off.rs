//! A delay that doubles after each try, with no cap.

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
        let mut delay: u32 = 1;
        while self.locked.swap(true, Ordering::Acquire) {
            for _ in 0..delay {
                hint::spin_loop();
            }
            delay = delay.saturating_mul(2);
        }
    }

    fn release(&self) {
        self.locked.store(false, Ordering::Release);
    }
}
