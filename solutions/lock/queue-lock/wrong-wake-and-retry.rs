//! A newcomer can take the lock before the woken waiter does.
//! fails: unfair; keeps some marks

use std::collections::VecDeque;

use machine::Shared;
use machine::atomic::{AtomicBool, Ordering};
use machine::thread::{self, ThreadId};

use crate::Lock;

pub struct QueueLock {
    guard: AtomicBool,
    held: Shared<bool>,
    waiters: Shared<VecDeque<ThreadId>>,
}

impl QueueLock {
    fn take_guard(&self) {
        while self.guard.swap(true, Ordering::Acquire) {}
    }

    fn drop_guard(&self) {
        self.guard.store(false, Ordering::Release);
    }
}

impl Lock for QueueLock {
    fn new() -> Self {
        Self {
            guard: AtomicBool::new(false),
            held: Shared::new(false),
            waiters: Shared::new(VecDeque::new()),
        }
    }

    fn acquire(&self) {
        self.take_guard();
        while self.held.get() {
            self.waiters
                .with_mut(|waiters| waiters.push_back(thread::current()));
            thread::sleep_and_release(&self.guard);
            self.take_guard();
        }
        self.held.set(true);
        self.drop_guard();
    }

    fn release(&self) {
        self.take_guard();
        self.held.set(false);
        if let Some(next) = self.waiters.with_mut(VecDeque::pop_front) {
            thread::wake(next);
        }
        self.drop_guard();
    }
}
