//! Nobody waits.
//! fails: wrong-result

use crate::Barrier;

pub struct ReusableBarrier;

impl Barrier for ReusableBarrier {
    fn new(_: usize) -> Self {
        Self
    }

    fn wait(&self) {}
}
