//! A queue under a guard, which each waiter polls until it is at the front.

use std::collections::VecDeque;

use machine::Shared;
use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Release};
use machine::thread::{self, ThreadId};

use crate::Lock;

pub struct TicketLock {
    guard: AtomicBool,
    queue: Shared<VecDeque<ThreadId>>,
}

impl TicketLock {
    fn with_queue<R>(&self, action: impl FnOnce(&mut VecDeque<ThreadId>) -> R) -> R {
        while self.guard.swap(true, Acquire) {}
        let result = self.queue.with_mut(action);
        self.guard.store(false, Release);
        result
    }
}

impl Lock for TicketLock {
    fn new() -> Self {
        Self {
            guard: AtomicBool::new(false),
            queue: Shared::default(),
        }
    }

    fn acquire(&self) {
        let me = thread::current();
        self.with_queue(|queue| queue.push_back(me));
        while self.with_queue(|queue| queue[0] != me) {}
    }

    fn release(&self) {
        self.with_queue(VecDeque::pop_front);
    }
}
