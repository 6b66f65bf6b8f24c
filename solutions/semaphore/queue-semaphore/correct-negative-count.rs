//! Below zero the count is the number of waiters. The trait is named by its path.

use std::collections::VecDeque;

use machine::Shared;
use machine::atomic::{AtomicBool, Ordering};
use machine::thread::{self, ThreadId};

pub struct QueueSemaphore {
    guard: AtomicBool,
    permits: Shared<isize>,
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

impl crate::Semaphore for QueueSemaphore {
    fn new(permits: usize) -> Self {
        Self {
            guard: AtomicBool::new(false),
            permits: Shared::new(permits as isize),
            waiters: Shared::new(VecDeque::new()),
        }
    }

    fn wait(&self) {
        self.take_guard();
        self.permits.with_mut(|permits| *permits -= 1);
        if self.permits.get() < 0 {
            self.waiters
                .with_mut(|waiters| waiters.push_back(thread::current()));
            thread::sleep_and_release(&self.guard);
        } else {
            self.drop_guard();
        }
    }

    fn signal(&self) {
        self.take_guard();
        self.permits.with_mut(|permits| *permits += 1);
        if self.permits.get() <= 0 {
            thread::wake(self.waiters.with_mut(VecDeque::pop_front).unwrap());
        }
        self.drop_guard();
    }
}
