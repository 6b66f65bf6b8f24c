//! The guard does not order the accesses to the queue.
//! fails: data-race; keeps some marks

use std::collections::VecDeque;

use machine::Shared;
use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Relaxed, Release};
use machine::thread::{self, ThreadId};

use crate::Lock;

pub struct QueueLock {
    guard: AtomicBool,
    held: Shared<bool>,
    waiters: Shared<VecDeque<ThreadId>>,
}

impl QueueLock {
    fn take_guard(&self) {
        while self.guard.swap(true, Relaxed) {}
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
            waiters: Shared::default(),
        }
    }

    fn acquire(&self) {
        self.take_guard();
        if self.held.replace(true) {
            self.waiters
                .with_mut(|waiters| waiters.push_back(thread::current()));
            thread::sleep_and_release(&self.guard);
        } else {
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
