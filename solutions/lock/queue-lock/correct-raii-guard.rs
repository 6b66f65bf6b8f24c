//! The guard is released by a `Drop`.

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

struct Guard<'a>(&'a AtomicBool);

impl<'a> Guard<'a> {
    fn take(flag: &'a AtomicBool) -> Self {
        while flag.swap(true, Ordering::Acquire) {}
        Self(flag)
    }

    fn sleep(self) {
        thread::sleep_and_release(self.0);
        std::mem::forget(self);
    }
}

impl Drop for Guard<'_> {
    fn drop(&mut self) {
        self.0.store(false, Ordering::Release);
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
        let guard = Guard::take(&self.guard);
        if self.held.replace(true) {
            self.waiters
                .with_mut(|waiters| waiters.push_back(thread::current()));
            guard.sleep();
        }
    }

    fn release(&self) {
        let _guard = Guard::take(&self.guard);
        match self.waiters.with_mut(VecDeque::pop_front) {
            Some(next) => thread::wake(next),
            None => self.held.set(false),
        }
    }
}
