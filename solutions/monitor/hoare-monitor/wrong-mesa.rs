//! The signaller goes on, and the waiter has to get back in.
//! fails: wrong-result; keeps some marks

use std::collections::VecDeque;

use machine::Shared;
use machine::sync::Semaphore;
use machine::thread::{self, ThreadId};

use crate::Monitor;

pub struct HoareMonitor {
    entrance: Semaphore,
    queues: Vec<Shared<VecDeque<ThreadId>>>,
    /// Each thread sleeps on its own semaphore, so nobody can take its signal.
    beds: [Semaphore; thread::MAX],
}

impl Monitor for HoareMonitor {
    fn new(conditions: usize) -> Self {
        Self {
            entrance: Semaphore::new(1),
            queues: (0..conditions).map(|_| Shared::default()).collect(),
            beds: std::array::from_fn(|_| Semaphore::new(0)),
        }
    }

    fn enter(&self) {
        self.entrance.wait();
    }

    fn exit(&self) {
        self.entrance.signal();
    }

    fn wait(&self, condition: usize) {
        let me = thread::current();
        self.queues[condition].with_mut(|queue| queue.push_back(me));
        self.exit();
        self.beds[me.index()].wait();
        self.enter();
    }

    fn signal(&self, condition: usize) {
        if let Some(waiter) = self.queues[condition].with_mut(VecDeque::pop_front) {
            self.beds[waiter.index()].signal();
        }
    }
}
