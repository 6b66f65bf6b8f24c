//! A waiter keeps looking at a flag of its own.
//! fails: busy-wait; keeps some marks

use std::collections::VecDeque;

use machine::Shared;
use machine::sync::Semaphore;
use machine::thread::{self, ThreadId};

use crate::Monitor;

pub struct HoareMonitor {
    entrance: Semaphore,
    queues: Vec<Shared<VecDeque<ThreadId>>>,
    signallers: Shared<Vec<ThreadId>>,
    flags: [Flag; thread::MAX],
}

struct Flag {
    guard: Semaphore,
    is_up: Shared<bool>,
}

impl Flag {
    fn new() -> Self {
        Self {
            guard: Semaphore::new(1),
            is_up: Shared::new(false),
        }
    }

    fn wait(&self) {
        while !self.replace(false) {}
    }

    fn signal(&self) {
        self.replace(true);
    }

    fn replace(&self, is_up: bool) -> bool {
        self.guard.wait();
        let was_up = self.is_up.replace(is_up);
        self.guard.signal();
        was_up
    }
}

impl Monitor for HoareMonitor {
    fn new(conditions: usize) -> Self {
        Self {
            entrance: Semaphore::new(1),
            queues: (0..conditions).map(|_| Shared::default()).collect(),
            signallers: Shared::default(),
            flags: std::array::from_fn(|_| Flag::new()),
        }
    }

    fn enter(&self) {
        self.entrance.wait();
    }

    fn exit(&self) {
        match self.signallers.with_mut(Vec::pop) {
            Some(signaller) => self.flags[signaller.index()].signal(),
            None => self.entrance.signal(),
        }
    }

    fn wait(&self, condition: usize) {
        self.queues[condition].with_mut(|queue| queue.push_back(thread::current()));
        self.exit();
        self.flags[thread::current().index()].wait();
    }

    fn signal(&self, condition: usize) {
        if let Some(waiter) = self.queues[condition].with_mut(VecDeque::pop_front) {
            let me = thread::current();
            self.signallers.with_mut(|signallers| signallers.push(me));
            self.flags[waiter.index()].signal();
            self.flags[me.index()].wait();
        }
    }
}
