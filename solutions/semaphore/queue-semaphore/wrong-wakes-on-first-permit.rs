//! Only the signal that ends a shortage wakes anybody, so two in a row wake one waiter.
//! fails: lost-wakeup; keeps some marks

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
        while self.guard.swap(true, Ordering::Acquire) {}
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
        while self.permits.get() == 0 {
            self.waiters
                .with_mut(|waiters| waiters.push_back(thread::current()));
            thread::sleep_and_release(&self.guard);
            self.take_guard();
        }
        self.permits.with_mut(|permits| *permits -= 1);
        self.drop_guard();
    }

    fn signal(&self) {
        self.take_guard();
        self.permits.with_mut(|permits| *permits += 1);
        let next = match self.permits.get() {
            1 => self.waiters.with_mut(VecDeque::pop_back),
            _ => None,
        };
        self.drop_guard();
        if let Some(next) = next {
            thread::wake(next);
        }
    }
}
