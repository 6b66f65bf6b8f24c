//! It tries A hundred times before it joins the queue.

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
        for _ in 0..100 {
            self.take_guard();
            let was_held = self.held.replace(true);
            self.drop_guard();
            if !was_held {
                return;
            }
        }
        self.take_guard();
        if self.held.get() {
            self.waiters
                .with_mut(|waiters| waiters.push_back(thread::current()));
            thread::sleep_and_release(&self.guard);
        } else {
            self.held.set(true);
            self.drop_guard();
        }
    }

    fn release(&self) {
        self.take_guard();
        match self.waiters.with_mut(VecDeque::pop_front) {
            Some(next) => thread::wake(next),
            None => self.held.set(false),
        }
        self.drop_guard();
    }
}
