//! It counts, and takes every caller for the holder.
//! fails: mutual-exclusion

use machine::sync::Mutex;

use crate::Lock;

pub struct ReentrantLock {
    depth: Mutex<usize>,
}

impl Lock for ReentrantLock {
    fn new() -> Self {
        Self {
            depth: Mutex::new(0),
        }
    }

    fn acquire(&self) {
        *self.depth.lock() += 1;
    }

    fn release(&self) {
        *self.depth.lock() -= 1;
    }
}
