//! The last to reach a turnstile gives it one permit for each thread.

use machine::sync::{Mutex, Semaphore};

use crate::Barrier;

pub struct ReusableBarrier {
    threads: usize,
    count: Mutex<usize>,
    entry: Semaphore,
    exit: Semaphore,
}

impl ReusableBarrier {
    fn pass(&self, turnstile: &Semaphore) {
        let mut count = self.count.lock();
        *count += 1;
        if *count == self.threads {
            *count = 0;
            for _ in 0..self.threads {
                turnstile.signal();
            }
        }
        drop(count);
        turnstile.wait();
    }
}

impl Barrier for ReusableBarrier {
    fn new(threads: usize) -> Self {
        Self {
            threads,
            count: Mutex::new(0),
            entry: Semaphore::new(0),
            exit: Semaphore::new(0),
        }
    }

    fn wait(&self) {
        self.pass(&self.entry);
        self.pass(&self.exit);
    }
}
