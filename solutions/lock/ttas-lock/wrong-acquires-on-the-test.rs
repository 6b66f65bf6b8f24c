//! A whole visit by another thread fits between the acquiring load and the relaxed swap.
//! fails: data-race; keeps some marks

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
        loop {
            while self.locked.load(Acquire) {
                hint::spin_loop();
            }
            if !self.locked.swap(true, Relaxed) {
                return;
            }
        }
    }

    fn release(&self) {
        self.locked.store(false, Release);
    }
}
