//! A woken thread does not look again, although another may have taken the permit.
//! fails: mutual-exclusion

use std::collections::VecDeque;

use machine::thread::{self, ThreadId};
use machine::{Shared, interrupts};

use crate::Semaphore;

pub struct InterruptSemaphore {
    permits: Shared<isize>,
    waiters: Shared<VecDeque<ThreadId>>,
}

impl Semaphore for InterruptSemaphore {
    fn new(permits: usize) -> Self {
        Self {
            permits: Shared::new(permits as isize),
            waiters: Shared::new(VecDeque::new()),
        }
    }

    fn wait(&self) {
        let before = interrupts::disable();
        if self.permits.get() <= 0 {
            self.waiters
                .with_mut(|waiters| waiters.push_back(thread::current()));
            thread::sleep();
        }
        self.permits.with_mut(|permits| *permits -= 1);
        interrupts::restore(before);
    }

    fn signal(&self) {
        let before = interrupts::disable();
        if let Some(next) = self.waiters.with_mut(VecDeque::pop_front) {
            thread::wake(next);
        }
        self.permits.with_mut(|permits| *permits += 1);
        interrupts::restore(before);
    }
}
