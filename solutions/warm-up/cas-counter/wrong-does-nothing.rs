//! Never counts.
//! fails: wrong-result

use crate::Counter;

pub struct CasCounter {
    start: usize,
}

impl Counter for CasCounter {
    fn new(start: usize) -> Self {
        Self { start }
    }

    fn increment(&self) -> usize {
        self.start
    }

    fn get(&self) -> usize {
        self.start
    }
}
