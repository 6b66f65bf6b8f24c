//! The waiting path forgets to restore interrupts.
//! fails: interrupts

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
            thread::sleep();
            return;
        }
        self.held.set(true);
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
