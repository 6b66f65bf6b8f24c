//! The table of threads is too short.
//! fails: panic; keeps some marks

use std::collections::VecDeque;

use machine::Shared;
use machine::sync::Semaphore;
use machine::thread::{self, ThreadId};

use crate::Monitor;

pub struct HoareMonitor {
    entrance: Semaphore,
    queues: Vec<Shared<VecDeque<ThreadId>>>,
    signallers: Shared<Vec<ThreadId>>,
    beds: [Semaphore; 5],
}

impl Monitor for HoareMonitor {
    fn new(conditions: usize) -> Self {
        Self {
            entrance: Semaphore::new(1),
            queues: (0..conditions).map(|_| Shared::default()).collect(),
            signallers: Shared::default(),
            beds: std::array::from_fn(|_| Semaphore::new(0)),
        }
    }

    fn enter(&self) {
        self.entrance.wait();
    }

    fn exit(&self) {
        match self.signallers.with_mut(Vec::pop) {
            Some(signaller) => self.beds[signaller.index()].signal(),
            None => self.entrance.signal(),
        }
    }

    fn wait(&self, condition: usize) {
        self.queues[condition].with_mut(|queue| queue.push_back(thread::current()));
        self.exit();
        self.beds[thread::current().index()].wait();
    }

    fn signal(&self, condition: usize) {
        if let Some(waiter) = self.queues[condition].with_mut(VecDeque::pop_front) {
            let me = thread::current();
            self.signallers.with_mut(|signallers| signallers.push(me));
            self.beds[waiter.index()].signal();
            self.beds[me.index()].wait();
        }
    }
}
