//! The count never rises above where it started, or above 1.
//! fails: lost-wakeup

use machine::sync::{Condvar, Mutex};

use crate::Semaphore;

pub struct CondvarSemaphore {
    permits: Mutex<usize>,
    signalled: Condvar,
    most: usize,
}

impl Semaphore for CondvarSemaphore {
    fn new(permits: usize) -> Self {
        Self {
            permits: Mutex::new(permits),
            signalled: Condvar::new(),
            most: permits.max(1),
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
        *permits = self.most.min(*permits + 1);
        self.signalled.notify_one();
    }
}
