//! Three signals in a row wake two waiters.
//! fails: lost-wakeup; keeps some marks

use machine::sync::{Condvar, Mutex};

use crate::Semaphore;

pub struct CondvarSemaphore {
    permits: Mutex<usize>,
    signalled: Condvar,
}

impl Semaphore for CondvarSemaphore {
    fn new(permits: usize) -> Self {
        Self {
            permits: Mutex::new(permits),
            signalled: Condvar::new(),
        }
    }

    fn wait(&self) {
        let mut permits = self.permits.lock();
        while *permits == 0 {
            permits = self.signalled.wait(permits);
        }
        *permits -= 1;
    }

    fn signal(&self) {
        let mut permits = self.permits.lock();
        *permits += 1;
        if *permits <= 2 {
            self.signalled.notify_one();
        }
    }
}
