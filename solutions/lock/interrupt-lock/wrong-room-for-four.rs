//! Its statistics have a slot for only four threads.
//! fails: panic; keeps some marks

use std::collections::VecDeque;

use machine::thread::{self, ThreadId};
use machine::{Shared, interrupts};

use crate::Lock;

pub struct InterruptLock {
    held: Shared<bool>,
    waiters: Shared<VecDeque<ThreadId>>,
    visits: [Shared<usize>; 4],
}

impl Lock for InterruptLock {
    fn new() -> Self {
        Self {
            held: Shared::new(false),
            waiters: Shared::default(),
            visits: Default::default(),
        }
    }

    fn acquire(&self) {
        let before = interrupts::disable();
        if self.held.replace(true) {
            self.waiters
                .with_mut(|waiters| waiters.push_back(thread::current()));
            thread::sleep();
        }
        interrupts::restore(before);
    }

    fn release(&self) {
        self.visits[thread::current().index()].with_mut(|visits| *visits += 1);
        let before = interrupts::disable();
        match self.waiters.with_mut(VecDeque::pop_front) {
            Some(next) => thread::wake(next),
            None => self.held.set(false),
        }
        interrupts::restore(before);
    }
}
