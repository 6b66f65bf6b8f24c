//! A signaller leaves the mutex to the thread that it wakes, so no second signal can come first.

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
        }
        self.mutex.signal();
    }

    fn signal(&self) {
        self.mutex.wait();
        self.permits.with_mut(|permits| *permits += 1);
        if self.permits.get() <= 0 {
            self.delay.signal();
        } else {
            self.mutex.signal();
        }
    }
}
