//! Each waiter makes a gate of its own, and leaves it in a queue.

use std::collections::VecDeque;
use std::sync::Arc;

use machine::Shared;
use machine::sync::BinarySemaphore;

use crate::Semaphore;

pub struct CountingFromBinary {
    mutex: BinarySemaphore,
    permits: Shared<usize>,
    waiters: Shared<VecDeque<Arc<BinarySemaphore>>>,
}

impl Semaphore for CountingFromBinary {
    fn new(permits: usize) -> Self {
        Self {
            mutex: BinarySemaphore::new(true),
            permits: Shared::new(permits),
            waiters: Shared::default(),
        }
    }

    fn wait(&self) {
        self.mutex.wait();
        if self.permits.get() > 0 {
            self.permits.with_mut(|permits| *permits -= 1);
            return self.mutex.signal();
        }
        let gate = Arc::new(BinarySemaphore::new(false));
        self.waiters
            .with_mut(|waiters| waiters.push_back(Arc::clone(&gate)));
        self.mutex.signal();
        gate.wait();
    }

    fn signal(&self) {
        self.mutex.wait();
        match self.waiters.with_mut(VecDeque::pop_front) {
            Some(next) => next.signal(),
            None => self.permits.with_mut(|permits| *permits += 1),
        }
        self.mutex.signal();
    }
}
