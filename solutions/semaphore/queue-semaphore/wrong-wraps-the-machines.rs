//! It passes the work on to the machine's semaphore.
//! fails: rejected

use machine::sync::Semaphore;

pub struct QueueSemaphore {
    inner: Semaphore,
}

impl crate::Semaphore for QueueSemaphore {
    fn new(permits: usize) -> Self {
        Self {
            inner: Semaphore::new(permits),
        }
    }

    fn wait(&self) {
        self.inner.wait();
    }

    fn signal(&self) {
        self.inner.signal();
    }
}
