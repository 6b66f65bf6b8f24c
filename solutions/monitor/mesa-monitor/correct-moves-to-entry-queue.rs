//! A signal moves the waiter to the entry queue, and it wakes already inside.

use std::collections::VecDeque;

use machine::Shared;
use machine::atomic::{AtomicBool, Ordering};
use machine::thread::{self, ThreadId};

use crate::{Broadcast, Monitor};

pub struct MesaMonitor {
    guard: AtomicBool,
    held: Shared<bool>,
    entry: Shared<VecDeque<ThreadId>>,
    queues: Vec<Shared<VecDeque<ThreadId>>>,
}

impl MesaMonitor {
    fn take_guard(&self) {
        while self.guard.swap(true, Ordering::Acquire) {}
    }

    fn drop_guard(&self) {
        self.guard.store(false, Ordering::Release);
    }

    fn pass_on(&self) {
        match self.entry.with_mut(VecDeque::pop_front) {
            Some(next) => thread::wake(next),
            None => self.held.set(false),
        }
    }
}

impl Monitor for MesaMonitor {
    fn new(conditions: usize) -> Self {
        Self {
            guard: AtomicBool::new(false),
            held: Shared::new(false),
            entry: Shared::default(),
            queues: (0..conditions).map(|_| Shared::default()).collect(),
        }
    }

    fn enter(&self) {
        self.take_guard();
        if self.held.replace(true) {
            self.entry
                .with_mut(|entry| entry.push_back(thread::current()));
            thread::sleep_and_release(&self.guard);
        } else {
            self.drop_guard();
        }
    }

    fn exit(&self) {
        self.take_guard();
        self.pass_on();
        self.drop_guard();
    }

    fn wait(&self, condition: usize) {
        self.take_guard();
        self.queues[condition].with_mut(|queue| queue.push_back(thread::current()));
        self.pass_on();
        thread::sleep_and_release(&self.guard);
    }

    fn signal(&self, condition: usize) {
        self.take_guard();
        if let Some(waiter) = self.queues[condition].with_mut(VecDeque::pop_front) {
            self.entry.with_mut(|entry| entry.push_back(waiter));
        }
        self.drop_guard();
    }
}

impl Broadcast for MesaMonitor {
    fn broadcast(&self, condition: usize) {
        self.take_guard();
        let waiters = self.queues[condition].take();
        self.entry.with_mut(|entry| entry.extend(waiters));
        self.drop_guard();
    }
}
