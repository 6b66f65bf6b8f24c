//! The count goes negative, and any return from the condition variable is taken for a permit.
//! fails: wrong-result; keeps some marks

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
        *permits -= 1;
        if *permits < 0 {
            drop(self.signalled.wait(permits));
        }
    }

    fn signal(&self) {
        let mut permits = self.permits.lock();
        *permits += 1;
        self.signalled.notify_one();
    }
}
