//! All conditions share a queue.
//! fails: wrong-result; keeps some marks

use std::collections::VecDeque;

use machine::Shared;
use machine::atomic::{AtomicBool, Ordering};
use machine::thread::{self, ThreadId};

use crate::{Broadcast, Monitor};

pub struct MesaMonitor {
    locked: AtomicBool,
    queue: Shared<VecDeque<ThreadId>>,
}

impl Monitor for MesaMonitor {
    fn new(_: usize) -> Self {
        Self {
            locked: AtomicBool::new(false),
            queue: Shared::default(),
        }
    }

    fn enter(&self) {
        while self.locked.swap(true, Ordering::Acquire) {}
    }

    fn exit(&self) {
        self.locked.store(false, Ordering::Release);
    }

    fn wait(&self, _: usize) {
        self.queue
            .with_mut(|queue| queue.push_back(thread::current()));
        thread::sleep_and_release(&self.locked);
        self.enter();
    }

    fn signal(&self, _: usize) {
        if let Some(waiter) = self.queue.with_mut(VecDeque::pop_front) {
            thread::wake(waiter);
        }
    }
}

impl Broadcast for MesaMonitor {
    fn broadcast(&self, _: usize) {
        for waiter in self.queue.take() {
            thread::wake(waiter);
        }
    }
}
