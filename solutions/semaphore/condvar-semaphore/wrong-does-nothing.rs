//! Nobody ever waits.
//! fails: wrong-result

use crate::Semaphore;

pub struct CondvarSemaphore;

impl Semaphore for CondvarSemaphore {
    fn new(_: usize) -> Self {
        Self
    }

    fn wait(&self) {}

    fn signal(&self) {}
}
