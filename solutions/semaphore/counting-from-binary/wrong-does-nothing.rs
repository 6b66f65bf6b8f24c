//! Nobody ever waits.
//! fails: wrong-result

use crate::Semaphore;

pub struct CountingFromBinary;

impl Semaphore for CountingFromBinary {
    fn new(_: usize) -> Self {
        Self
    }

    fn wait(&self) {}

    fn signal(&self) {}
}
