//! Every lock shares one flag.
//! fails: lost-wakeup; keeps some marks

use std::collections::VecDeque;

use machine::thread::{self, ThreadId};
use machine::{Global, Shared, interrupts};

use crate::Lock;

static HELD: Global<Shared<bool>> = Global::new(Shared::default);

pub struct InterruptLock {
    waiters: Shared<VecDeque<ThreadId>>,
}

impl Lock for InterruptLock {
    fn new() -> Self {
        Self {
            waiters: Shared::default(),
        }
    }

    fn acquire(&self) {
        let before = interrupts::disable();
        if HELD.replace(true) {
            self.waiters
                .with_mut(|waiters| waiters.push_back(thread::current()));
            thread::sleep();
        }
        interrupts::restore(before);
    }

    fn release(&self) {
        let before = interrupts::disable();
        match self.waiters.with_mut(VecDeque::pop_front) {
            Some(next) => thread::wake(next),
            None => HELD.set(false),
        }
        interrupts::restore(before);
    }
}
