//! The lock is freed, and the woken thread tests it again.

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
        while self.held.get() {
            self.waiters
                .with_mut(|waiters| waiters.push_back(thread::current()));
            thread::sleep();
        }
        self.held.set(true);
        interrupts::restore(before);
    }

    fn release(&self) {
        let before = interrupts::disable();
        self.held.set(false);
        if let Some(next) = self.waiters.with_mut(VecDeque::pop_front) {
            thread::wake(next);
        }
        interrupts::restore(before);
    }
}
