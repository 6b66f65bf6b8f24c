//! One atomic step is enough unless somebody has to wait.

use std::collections::VecDeque;

use machine::Shared;
use machine::atomic::{AtomicBool, AtomicIsize, Ordering};
use machine::thread::{self, ThreadId};

use crate::Semaphore;

pub struct QueueSemaphore {
    count: AtomicIsize,
    guard: AtomicBool,
    /// Permits for threads that have counted themselves as waiters, and are not in the queue yet.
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
            count: AtomicIsize::new(permits as isize),
            guard: AtomicBool::new(false),
            permits: Shared::new(0),
            waiters: Shared::new(VecDeque::new()),
        }
    }

    fn wait(&self) {
        if self.count.fetch_sub(1, Ordering::Acquire) > 0 {
            return;
        }
        self.take_guard();
        if self.permits.get() == 0 {
            self.waiters
                .with_mut(|waiters| waiters.push_back(thread::current()));
            thread::sleep_and_release(&self.guard);
        } else {
            self.permits.with_mut(|permits| *permits -= 1);
            self.drop_guard();
        }
    }

    fn signal(&self) {
        if self.count.fetch_add(1, Ordering::Release) >= 0 {
            return;
        }
        self.take_guard();
        match self.waiters.with_mut(VecDeque::pop_front) {
            Some(next) => thread::wake(next),
            None => self.permits.with_mut(|permits| *permits += 1),
        }
        self.drop_guard();
    }
}
