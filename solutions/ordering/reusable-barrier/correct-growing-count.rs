//! The count is never reset: a thread waits for the next multiple of the group's size.

use machine::sync::{Condvar, Mutex};

use crate::Barrier;

pub struct ReusableBarrier {
    threads: usize,
    arrivals: Mutex<usize>,
    full: Condvar,
}

impl Barrier for ReusableBarrier {
    fn new(threads: usize) -> Self {
        Self {
            threads,
            arrivals: Mutex::new(0),
            full: Condvar::new(),
        }
    }

    fn wait(&self) {
        let mut arrivals = self.arrivals.lock();
        *arrivals += 1;
        let goal = arrivals.next_multiple_of(self.threads);
        self.full.notify_all();
        while *arrivals < goal {
            arrivals = self.full.wait(arrivals);
        }
    }
}
