//! The signal can come between turning interrupts on and sleeping.
//! fails: lost-wakeup

use std::collections::VecDeque;

use machine::thread::{self, ThreadId};
use machine::{Shared, interrupts};

use crate::Semaphore;

pub struct InterruptSemaphore {
    permits: Shared<usize>,
    waiters: Shared<VecDeque<ThreadId>>,
}

impl Semaphore for InterruptSemaphore {
    fn new(permits: usize) -> Self {
        Self {
            permits: Shared::new(permits),
            waiters: Shared::new(VecDeque::new()),
        }
    }

    fn wait(&self) {
        let before = interrupts::disable();
        if self.permits.get() == 0 {
            self.waiters
                .with_mut(|waiters| waiters.push_back(thread::current()));
            interrupts::restore(before);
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
