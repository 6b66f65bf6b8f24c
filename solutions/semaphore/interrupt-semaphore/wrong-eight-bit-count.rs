//! The count cannot pass 255.
//! fails: lost-wakeup; keeps some marks

use std::collections::VecDeque;

use machine::thread::{self, ThreadId};
use machine::{Shared, interrupts};

use crate::Semaphore;

pub struct InterruptSemaphore {
    permits: Shared<u8>,
    waiters: Shared<VecDeque<ThreadId>>,
}

impl Semaphore for InterruptSemaphore {
    fn new(permits: usize) -> Self {
        Self {
            permits: Shared::new(permits as u8),
            waiters: Shared::new(VecDeque::new()),
        }
    }

    fn wait(&self) {
        let before = interrupts::disable();
        if self.permits.get() == 0 {
            self.waiters
                .with_mut(|waiters| waiters.push_back(thread::current()));
            // `signal` hands us its permit, and leaves the count alone.
            thread::sleep();
        } else {
            self.permits.with_mut(|permits| *permits -= 1);
        }
        interrupts::restore(before);
    }

    fn signal(&self) {
        let before = interrupts::disable();
        match self.waiters.with_mut(VecDeque::pop_front) {
            Some(next) => thread::wake(next),
            None => self.permits.with_mut(|permits| *permits += 1),
        }
        interrupts::restore(before);
    }
}
