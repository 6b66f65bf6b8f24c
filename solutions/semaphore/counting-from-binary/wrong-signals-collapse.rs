//! Two signals can reach `delay` before either waiter does, and it keeps only one.
//! fails: lost-wakeup; keeps some marks

use machine::Shared;
use machine::sync::BinarySemaphore;

use crate::Semaphore;

pub struct CountingFromBinary {
    mutex: BinarySemaphore,
    permits: Shared<isize>,
    delay: BinarySemaphore,
}

impl Semaphore for CountingFromBinary {
    fn new(permits: usize) -> Self {
        Self {
            mutex: BinarySemaphore::new(true),
            permits: Shared::new(permits as isize),
            delay: BinarySemaphore::new(false),
        }
    }

    fn wait(&self) {
        self.mutex.wait();
        self.permits.with_mut(|permits| *permits -= 1);
        if self.permits.get() < 0 {
            self.mutex.signal();
            self.delay.wait();
        } else {
            self.mutex.signal();
        }
    }

    fn signal(&self) {
        self.mutex.wait();
        self.permits.with_mut(|permits| *permits += 1);
        if self.permits.get() <= 0 {
            self.delay.signal();
        }
        self.mutex.signal();
    }
}
