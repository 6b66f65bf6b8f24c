//! Its statistics have a slot for only four threads.
//! fails: panic; keeps some marks

use machine::sync::Semaphore;
use machine::{Shared, thread};

use crate::Lock;

pub struct SemaphoreLock {
    permit: Semaphore,
    visits: [Shared<usize>; 4],
}

impl Lock for SemaphoreLock {
    fn new() -> Self {
        Self {
            permit: Semaphore::new(1),
            visits: Default::default(),
        }
    }

    fn acquire(&self) {
        self.permit.wait();
    }

    fn release(&self) {
        self.visits[thread::current().index()].with_mut(|visits| *visits += 1);
        self.permit.signal();
    }
}
