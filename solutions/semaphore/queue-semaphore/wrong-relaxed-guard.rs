//! The guard orders nothing.
//! fails: data-race; keeps some marks

use std::collections::VecDeque;

use machine::Shared;
use machine::atomic::{AtomicBool, Ordering};
use machine::thread::{self, ThreadId};

use crate::Semaphore;

pub struct QueueSemaphore {
    guard: AtomicBool,
    permits: Shared<usize>,
    waiters: Shared<VecDeque<ThreadId>>,
}

impl QueueSemaphore {
    fn take_guard(&self) {
        while self.guard.swap(true, Ordering::Relaxed) {}
    }

    fn drop_guard(&self) {
        self.guard.store(false, Ordering::Release);
    }
}

impl Semaphore for QueueSemaphore {
    fn new(permits: usize) -> Self {
        Self {
            guard: AtomicBool::new(false),
            permits: Shared::new(permits),
            waiters: Shared::new(VecDeque::new()),
        }
    }

    fn wait(&self) {
        self.take_guard();
        if self.permits.get() == 0 {
            self.waiters
                .with_mut(|waiters| waiters.push_back(thread::current()));
            // `signal` hands us its permit, and leaves the count alone.
            thread::sleep_and_release(&self.guard);
        } else {
            self.permits.with_mut(|permits| *permits -= 1);
            self.drop_guard();
        }
    }

    fn signal(&self) {
        self.take_guard();
        match self.waiters.with_mut(VecDeque::pop_front) {
            Some(next) => thread::wake(next),
            None => self.permits.with_mut(|permits| *permits += 1),
        }
        self.drop_guard();
    }
}
