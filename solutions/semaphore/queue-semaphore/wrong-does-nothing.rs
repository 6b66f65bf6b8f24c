//! Nobody ever waits.
//! fails: wrong-result

use crate::Semaphore;

pub struct QueueSemaphore;

impl Semaphore for QueueSemaphore {
    fn new(_: usize) -> Self {
        Self
    }

    fn wait(&self) {}

    fn signal(&self) {}
}
