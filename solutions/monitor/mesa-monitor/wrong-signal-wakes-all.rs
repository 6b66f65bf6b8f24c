//! A signal is a broadcast.
//! fails: wrong-result; keeps some marks

use std::collections::VecDeque;

use machine::Shared;
use machine::atomic::{AtomicBool, Ordering};
use machine::thread::{self, ThreadId};

use crate::{Broadcast, Monitor};

pub struct MesaMonitor {
    locked: AtomicBool,
    queues: Vec<Shared<VecDeque<ThreadId>>>,
}

impl Monitor for MesaMonitor {
    fn new(conditions: usize) -> Self {
        Self {
            locked: AtomicBool::new(false),
            queues: (0..conditions).map(|_| Shared::default()).collect(),
        }
    }

    fn enter(&self) {
        while self.locked.swap(true, Ordering::Acquire) {}
    }

    fn exit(&self) {
        self.locked.store(false, Ordering::Release);
    }

    fn wait(&self, condition: usize) {
        self.queues[condition].with_mut(|queue| queue.push_back(thread::current()));
        thread::sleep_and_release(&self.locked);
        self.enter();
    }

    fn signal(&self, condition: usize) {
        self.broadcast(condition);
    }
}

impl Broadcast for MesaMonitor {
    fn broadcast(&self, condition: usize) {
        for waiter in self.queues[condition].take() {
            thread::wake(waiter);
        }
    }
}
