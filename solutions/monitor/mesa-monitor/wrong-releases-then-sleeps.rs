//! The signal can come between leaving and falling asleep.
//! fails: lost-wakeup

use std::collections::VecDeque;

use machine::Shared;
use machine::sync::RawMutex;
use machine::thread::{self, ThreadId};

use crate::{Broadcast, Monitor};

pub struct MesaMonitor {
    lock: RawMutex,
    queues: Vec<Shared<VecDeque<ThreadId>>>,
}

impl Monitor for MesaMonitor {
    fn new(conditions: usize) -> Self {
        Self {
            lock: RawMutex::new(),
            queues: (0..conditions).map(|_| Shared::default()).collect(),
        }
    }

    fn enter(&self) {
        self.lock.acquire();
    }

    fn exit(&self) {
        self.lock.release();
    }

    fn wait(&self, condition: usize) {
        self.queues[condition].with_mut(|queue| queue.push_back(thread::current()));
        self.exit();
        thread::sleep();
        self.enter();
    }

    fn signal(&self, condition: usize) {
        if let Some(waiter) = self.queues[condition].with_mut(VecDeque::pop_front) {
            thread::wake(waiter);
        }
    }
}

impl Broadcast for MesaMonitor {
    fn broadcast(&self, condition: usize) {
        for waiter in self.queues[condition].take() {
            thread::wake(waiter);
        }
    }
}
