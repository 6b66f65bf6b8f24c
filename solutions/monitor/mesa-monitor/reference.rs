//! Each condition has a queue, and each thread a futex word to sleep on.

use std::collections::VecDeque;

use machine::atomic::{AtomicU32, Ordering};
use machine::sync::RawMutex;
use machine::thread::{self, ThreadId};
use machine::{Shared, futex};

use crate::{Broadcast, Monitor};

pub struct MesaMonitor {
    lock: RawMutex,
    queues: Vec<Shared<VecDeque<ThreadId>>>,
    /// For each thread, 1 from its `wait` until its signal. The lock orders the data.
    waiting: [AtomicU32; thread::MAX],
}

impl MesaMonitor {
    fn wake(&self, waiter: ThreadId) {
        let word = &self.waiting[waiter.index()];
        word.store(0, Ordering::Relaxed);
        futex::wake(word, 1);
    }
}

impl Monitor for MesaMonitor {
    fn new(conditions: usize) -> Self {
        Self {
            lock: RawMutex::new(),
            queues: (0..conditions).map(|_| Shared::default()).collect(),
            waiting: Default::default(),
        }
    }

    fn enter(&self) {
        self.lock.acquire();
    }

    fn exit(&self) {
        self.lock.release();
    }

    fn wait(&self, condition: usize) {
        let me = thread::current();
        let word = &self.waiting[me.index()];
        word.store(1, Ordering::Relaxed);
        self.queues[condition].with_mut(|queue| queue.push_back(me));
        self.exit();
        // A signal that comes before the sleep has cleared the word, so there is no sleep.
        futex::wait(word, 1);
        self.enter();
    }

    fn signal(&self, condition: usize) {
        if let Some(waiter) = self.queues[condition].with_mut(VecDeque::pop_front) {
            self.wake(waiter);
        }
    }
}

impl Broadcast for MesaMonitor {
    fn broadcast(&self, condition: usize) {
        for waiter in self.queues[condition].take() {
            self.wake(waiter);
        }
    }
}
