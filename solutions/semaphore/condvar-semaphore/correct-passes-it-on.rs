//! Only the first permit is announced, and each waiter tells the next. Both `Semaphore`s are
//! imported, the trait under another name.

use machine::sync::{Condvar, Mutex, Semaphore};

use crate::Semaphore as SemaphoreTrait;

pub struct CondvarSemaphore {
    permits: Mutex<usize>,
    signalled: Condvar,
}

impl SemaphoreTrait for CondvarSemaphore {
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
        if *permits > 0 {
            self.signalled.notify_one();
        }
    }

    fn signal(&self) {
        let mut permits = self.permits.lock();
        *permits += 1;
        if *permits == 1 {
            self.signalled.notify_one();
        }
    }
}
