//! Wake-ups are counted, and only one is under way at a time.

use machine::Shared;
use machine::sync::BinarySemaphore;

use crate::Semaphore;

pub struct CountingFromBinary {
    mutex: BinarySemaphore,
    permits: Shared<isize>,
    delay: BinarySemaphore,
    wakeups: Shared<isize>,
}

impl Semaphore for CountingFromBinary {
    fn new(permits: usize) -> Self {
        Self {
            mutex: BinarySemaphore::new(true),
            permits: Shared::new(permits as isize),
            delay: BinarySemaphore::new(false),
            wakeups: Shared::new(0),
        }
    }

    fn wait(&self) {
        self.mutex.wait();
        self.permits.with_mut(|permits| *permits -= 1);
        if self.permits.get() < 0 {
            self.mutex.signal();
            self.delay.wait();
            self.mutex.wait();
            self.wakeups.set(self.wakeups.get() - 1);
            if self.wakeups.get() > 0 {
                self.delay.signal();
            }
        }
        self.mutex.signal();
    }

    fn signal(&self) {
        self.mutex.wait();
        self.permits.with_mut(|permits| *permits += 1);
        if self.permits.get() <= 0 {
            self.wakeups.set(self.wakeups.get() + 1);
            if self.wakeups.get() == 1 {
                self.delay.signal();
            }
        }
        self.mutex.signal();
    }
}
