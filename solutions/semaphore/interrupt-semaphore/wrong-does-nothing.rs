//! Nobody ever waits.
//! fails: wrong-result

use crate::Semaphore;

pub struct InterruptSemaphore;

impl Semaphore for InterruptSemaphore {
    fn new(_: usize) -> Self {
        Self
    }

    fn wait(&self) {}

    fn signal(&self) {}
}
