//! Every lock shares one flag.
//! fails: deadlock; keeps some marks

use machine::atomic::{AtomicBool, Ordering};

use crate::Lock;

static LOCKED: AtomicBool = AtomicBool::new(false);

pub struct SpinLock;

impl Lock for SpinLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {
        while LOCKED.swap(true, Ordering::Acquire) {}
    }

    fn release(&self) {
        LOCKED.store(false, Ordering::Release);
    }
}
