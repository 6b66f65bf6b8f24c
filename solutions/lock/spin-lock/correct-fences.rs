//! A `Relaxed` spin, which may see a stale value for a while, with a fence on each side.

use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::atomic::{AtomicBool, fence};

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
        while self.locked.load(Relaxed) || self.locked.swap(true, Relaxed) {}
        fence(Acquire);
    }

    fn release(&self) {
        fence(Release);
        self.locked.store(false, Relaxed);
    }
}
