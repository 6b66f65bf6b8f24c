//! The barrier opens and stays open.
//! fails: wrong-result; keeps some marks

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
        self.full.notify_all();
        while *arrivals < self.threads {
            arrivals = self.full.wait(arrivals);
        }
    }
}
