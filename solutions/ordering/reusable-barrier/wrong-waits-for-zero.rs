//! A fast thread raises the count again before a slow one has seen it at 0.
//! fails: lost-wakeup; keeps some marks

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
        if *arrivals == self.threads {
            *arrivals = 0;
            self.full.notify_all();
        }
        while *arrivals != 0 {
            arrivals = self.full.wait(arrivals);
        }
    }
}
