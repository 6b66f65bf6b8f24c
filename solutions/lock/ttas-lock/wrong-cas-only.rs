//! A CAS claims the line even when it fails, and backing off only makes that rarer.
//! fails: too-costly; keeps some marks

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::hint;

use crate::Lock;

pub struct TtasLock {
    locked: AtomicBool,
}

impl Lock for TtasLock {
    fn new() -> Self {
        Self {
            locked: AtomicBool::new(false),
        }
    }

    fn acquire(&self) {
        let mut delay: u32 = 1;
        while self
            .locked
            .compare_exchange(false, true, Acquire, Relaxed)
            .is_err()
        {
            for _ in 0..delay {
                hint::spin_loop();
            }
            delay = delay.saturating_mul(2);
        }
    }

    fn release(&self) {
        self.locked.store(false, Release);
    }
}
