//! The newest waiter is woken, outside the guard, and competes for the permit again.

use std::collections::VecDeque;

use machine::Shared;
use machine::atomic::{AtomicBool, Ordering};
use machine::thread::{self, ThreadId};

use super::Semaphore;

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
        let next = self.waiters.with_mut(VecDeque::pop_back);
        self.drop_guard();
        if let Some(next) = next {
            thread::wake(next);
        }
    }
}
