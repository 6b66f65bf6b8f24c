//! It tries first, and doubles its delay between loads with no cap.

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
        let mut delay: u64 = 1;
        while self
            .locked
            .compare_exchange_weak(false, true, Acquire, Relaxed)
            .is_err()
        {
            while self.locked.load(Relaxed) {
                for _ in 0..delay {
                    hint::spin_loop();
                }
                delay *= 2;
            }
        }
    }

    fn release(&self) {
        self.locked.store(false, Release);
    }
}
