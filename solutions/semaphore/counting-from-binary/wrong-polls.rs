//! One waiter at a time keeps taking the mutex to look.
//! fails: busy-wait; keeps some marks

use machine::Shared;
use machine::sync::BinarySemaphore;

use crate::Semaphore;

pub struct CountingFromBinary {
    turnstile: BinarySemaphore,
    mutex: BinarySemaphore,
    permits: Shared<usize>,
}

impl Semaphore for CountingFromBinary {
    fn new(permits: usize) -> Self {
        Self {
            turnstile: BinarySemaphore::new(true),
            mutex: BinarySemaphore::new(true),
            permits: Shared::new(permits),
        }
    }

    fn wait(&self) {
        self.turnstile.wait();
        self.mutex.wait();
        while self.permits.get() == 0 {
            self.mutex.signal();
            self.mutex.wait();
        }
        self.permits.with_mut(|permits| *permits -= 1);
        self.mutex.signal();
        self.turnstile.signal();
    }

    fn signal(&self) {
        self.mutex.wait();
        self.permits.with_mut(|permits| *permits += 1);
        self.mutex.signal();
    }
}
