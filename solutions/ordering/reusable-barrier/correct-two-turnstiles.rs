//! Two turnstiles, of which one is locked before the other is opened.

use machine::Shared;
use machine::sync::Semaphore;

use crate::Barrier;

pub struct ReusableBarrier {
    threads: usize,
    mutex: Semaphore,
    count: Shared<usize>,
    entry: Semaphore,
    exit: Semaphore,
}

impl Barrier for ReusableBarrier {
    fn new(threads: usize) -> Self {
        Self {
            threads,
            mutex: Semaphore::new(1),
            count: Shared::new(0),
            entry: Semaphore::new(0),
            exit: Semaphore::new(1),
        }
    }

    fn wait(&self) {
        self.mutex.wait();
        self.count.set(self.count.get() + 1);
        if self.count.get() == self.threads {
            self.exit.wait();
            self.entry.signal();
        }
        self.mutex.signal();
        self.entry.wait();
        self.entry.signal();

        self.mutex.wait();
        self.count.set(self.count.get() - 1);
        if self.count.get() == 0 {
            self.entry.wait();
            self.exit.signal();
        }
        self.mutex.signal();
        self.exit.wait();
        self.exit.signal();
    }
}
