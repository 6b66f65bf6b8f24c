//! A waiter keeps looking at a flag of its own.
//! fails: busy-wait; keeps some marks

use std::collections::VecDeque;

use machine::Shared;
use machine::sync::Semaphore;
use machine::thread::{self, ThreadId};

use crate::{Broadcast, Monitor};

pub struct MesaFromSemaphores {
    entrance: Semaphore,
    queues: Vec<Shared<VecDeque<ThreadId>>>,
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

impl Monitor for MesaFromSemaphores {
    fn new(conditions: usize) -> Self {
        Self {
            entrance: Semaphore::new(1),
            queues: (0..conditions).map(|_| Shared::default()).collect(),
            flags: std::array::from_fn(|_| Flag::new()),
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
        self.flags[me.index()].wait();
        self.enter();
    }

    fn signal(&self, condition: usize) {
        if let Some(waiter) = self.queues[condition].with_mut(VecDeque::pop_front) {
            self.flags[waiter.index()].signal();
        }
    }
}

impl Broadcast for MesaFromSemaphores {
    fn broadcast(&self, condition: usize) {
        for waiter in self.queues[condition].take() {
            self.flags[waiter.index()].signal();
        }
    }
}
