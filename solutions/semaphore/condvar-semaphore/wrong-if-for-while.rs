//! A woken thread does not look again, although another may have taken the permit.
//! fails: mutual-exclusion

use machine::sync::{Condvar, Mutex};

use crate::Semaphore;

pub struct CondvarSemaphore {
    permits: Mutex<isize>,
    signalled: Condvar,
}

impl Semaphore for CondvarSemaphore {
    fn new(permits: usize) -> Self {
        Self {
            permits: Mutex::new(permits as isize),
            signalled: Condvar::new(),
        }
    }

    fn wait(&self) {
        let mut permits = self.permits.lock();
        if *permits <= 0 {
            permits = self.signalled.wait(permits);
        }
        *permits -= 1;
    }

    fn signal(&self) {
        let mut permits = self.permits.lock();
        *permits += 1;
        self.signalled.notify_one();
    }
}
