//! A second waiter takes the first one's place.
//! fails: lost-wakeup; keeps some marks

use machine::Shared;
use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Release};
use machine::thread::{self, ThreadId};

use crate::Lock;

pub struct QueueLock {
    guard: AtomicBool,
    held: Shared<bool>,
    waiter: Shared<Option<ThreadId>>,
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
            waiter: Shared::default(),
        }
    }

    fn acquire(&self) {
        self.take_guard();
        if self.held.replace(true) {
            self.waiter.set(Some(thread::current()));
            thread::sleep_and_release(&self.guard);
        } else {
            self.drop_guard();
        }
    }

    fn release(&self) {
        self.take_guard();
        match self.waiter.take() {
            Some(next) => thread::wake(next),
            None => self.held.set(false),
        }
        self.drop_guard();
    }
}
