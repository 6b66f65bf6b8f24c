//! It wakes everybody, after unlocking. A glob brings in the machine's `Semaphore`, which the named
//! import hides.

use machine::sync::*;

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
        *self
            .signalled
            .wait_while(self.permits.lock(), |permits| *permits == 0) -= 1;
    }

    fn signal(&self) {
        *self.permits.lock() += 1;
        self.signalled.notify_all();
    }
}
