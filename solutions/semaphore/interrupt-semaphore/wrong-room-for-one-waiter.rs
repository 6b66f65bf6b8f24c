//! The queue has room for one waiter, and a second takes its place.
//! fails: lost-wakeup; keeps some marks

use machine::thread::{self, ThreadId};
use machine::{Shared, interrupts};

use crate::Semaphore;

pub struct InterruptSemaphore {
    permits: Shared<usize>,
    waiter: Shared<Option<ThreadId>>,
}

impl Semaphore for InterruptSemaphore {
    fn new(permits: usize) -> Self {
        Self {
            permits: Shared::new(permits),
            waiter: Shared::new(None),
        }
    }

    fn wait(&self) {
        let before = interrupts::disable();
        if self.permits.get() == 0 {
            self.waiter.set(Some(thread::current()));
            // `signal` hands us its permit, and leaves the count alone.
            thread::sleep();
        } else {
            self.permits.with_mut(|permits| *permits -= 1);
        }
        interrupts::restore(before);
    }

    fn signal(&self) {
        let before = interrupts::disable();
        match self.waiter.take() {
            Some(next) => thread::wake(next),
            None => self.permits.with_mut(|permits| *permits += 1),
        }
        interrupts::restore(before);
    }
}
