//! One pass over an array and a helper that is called twice: neither is a spin.

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};

use crate::Lock;

pub struct SpinLock {
    locked: AtomicBool,
    visited: [AtomicBool; 3],
}

impl SpinLock {
    fn is_held(&self) -> bool {
        self.locked.load(Relaxed)
    }
}

impl Lock for SpinLock {
    fn new() -> Self {
        Self {
            locked: AtomicBool::new(false),
            visited: Default::default(),
        }
    }

    fn acquire(&self) {
        while self.locked.swap(true, Acquire) {}
    }

    fn release(&self) {
        assert!(self.is_held());
        assert!(self.is_held());
        if let Some(mark) = self.visited.iter().find(|mark| !mark.load(Relaxed)) {
            mark.store(true, Relaxed);
        }
        self.locked.store(false, Release);
    }
}
