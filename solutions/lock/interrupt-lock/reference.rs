//! Interrupts are off only while the lock's own data changes. A waiter is handed the lock.

use std::collections::VecDeque;

use machine::thread::{self, ThreadId};
use machine::{Shared, interrupts};

use crate::Lock;

pub struct InterruptLock {
    held: Shared<bool>,
    waiters: Shared<VecDeque<ThreadId>>,
}

impl Lock for InterruptLock {
    fn new() -> Self {
        Self {
            held: Shared::new(false),
            waiters: Shared::new(VecDeque::new()),
        }
    }

    fn acquire(&self) {
        let before = interrupts::disable();
        if self.held.get() {
            self.waiters
                .with_mut(|waiters| waiters.push_back(thread::current()));
            // `release` leaves `held` set, so the lock is ours when we wake.
            thread::sleep();
        } else {
            self.held.set(true);
        }
        interrupts::restore(before);
    }

    fn release(&self) {
        let before = interrupts::disable();
        match self.waiters.with_mut(VecDeque::pop_front) {
            Some(next) => thread::wake(next),
            None => self.held.set(false),
        }
        interrupts::restore(before);
    }
}
