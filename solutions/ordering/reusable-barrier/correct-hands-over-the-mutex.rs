//! The last arrival keeps the mutex, which goes from one leaver to the next until all are out.

use machine::Shared;
use machine::sync::Semaphore;

use crate::Barrier;

pub struct ReusableBarrier {
    threads: usize,
    mutex: Semaphore,
    gate: Semaphore,
    inside: Shared<usize>,
}

impl Barrier for ReusableBarrier {
    fn new(threads: usize) -> Self {
        Self {
            threads,
            mutex: Semaphore::new(1),
            gate: Semaphore::new(0),
            inside: Shared::new(0),
        }
    }

    fn wait(&self) {
        self.mutex.wait();
        self.inside.set(self.inside.get() + 1);
        if self.inside.get() < self.threads {
            self.mutex.signal();
            self.gate.wait();
        }
        self.inside.set(self.inside.get() - 1);
        if self.inside.get() > 0 {
            self.gate.signal();
        } else {
            self.mutex.signal();
        }
    }
}
