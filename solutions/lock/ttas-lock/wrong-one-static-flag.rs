//! Every lock shares one flag.
//! fails: deadlock; keeps some marks

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::hint;

use crate::Lock;

static LOCKED: AtomicBool = AtomicBool::new(false);

pub struct TtasLock;

impl Lock for TtasLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {
        loop {
            while LOCKED.load(Relaxed) {
                hint::spin_loop();
            }
            if !LOCKED.swap(true, Acquire) {
                return;
            }
        }
    }

    fn release(&self) {
        LOCKED.store(false, Release);
    }
}
