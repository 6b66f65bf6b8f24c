//! A waiter takes the guard, looks and drops it, over and over.
//! fails: busy-wait; keeps some marks

use machine::Shared;
use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Release};

use crate::Lock;

pub struct QueueLock {
    guard: AtomicBool,
    held: Shared<bool>,
}

impl QueueLock {
    fn take_guard(&self) {
        while self.guard.swap(true, Acquire) {}
    }

    fn drop_guard(&self) {
        self.guard.store(false, Release);
    }
}

impl Lock for QueueLock {
    fn new() -> Self {
        Self {
            guard: AtomicBool::new(false),
            held: Shared::new(false),
        }
    }

    fn acquire(&self) {
        loop {
            self.take_guard();
            let was_held = self.held.replace(true);
            self.drop_guard();
            if !was_held {
                return;
            }
        }
    }

    fn release(&self) {
        self.take_guard();
        self.held.set(false);
        self.drop_guard();
    }
}
