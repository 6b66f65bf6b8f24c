//! It turns interrupts on for a caller that had them off.
//! fails: interrupts; keeps some marks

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
        interrupts::disable();
        if self.held.get() {
            self.waiters
                .with_mut(|waiters| waiters.push_back(thread::current()));
            thread::sleep();
        } else {
            self.held.set(true);
        }
        interrupts::enable();
    }

    fn release(&self) {
        interrupts::disable();
        match self.waiters.with_mut(VecDeque::pop_front) {
            Some(next) => thread::wake(next),
            None => self.held.set(false),
        }
        interrupts::enable();
    }
}
