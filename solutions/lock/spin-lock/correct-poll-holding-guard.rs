//! Its polling loop begins with the guard held.

use machine::Shared;
use machine::atomic::{AtomicBool, Ordering};

use crate::Lock;

pub struct SpinLock {
    guard: AtomicBool,
    held: Shared<bool>,
}

impl Lock for SpinLock {
    fn new() -> Self {
        Self {
            guard: AtomicBool::new(false),
            held: Shared::new(false),
        }
    }

    fn acquire(&self) {
        while self.guard.swap(true, Ordering::Acquire) {}
        while self.held.get() {
            self.guard.store(false, Ordering::Release);
            while self.guard.swap(true, Ordering::Acquire) {}
        }
        self.held.set(true);
        self.guard.store(false, Ordering::Release);
    }

    fn release(&self) {
        while self.guard.swap(true, Ordering::Acquire) {}
        self.held.set(false);
        self.guard.store(false, Ordering::Release);
    }
}
