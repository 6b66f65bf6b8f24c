//! A waiter keeps locking the mutex to look.
//! fails: busy-wait; keeps some marks

use machine::sync::Mutex;

use crate::Semaphore;

pub struct CondvarSemaphore {
    permits: Mutex<usize>,
}

impl Semaphore for CondvarSemaphore {
    fn new(permits: usize) -> Self {
        Self {
            permits: Mutex::new(permits),
        }
    }

    fn wait(&self) {
        loop {
            let mut permits = self.permits.lock();
            if *permits > 0 {
                *permits -= 1;
                return;
            }
        }
    }

    fn signal(&self) {
        *self.permits.lock() += 1;
    }
}
