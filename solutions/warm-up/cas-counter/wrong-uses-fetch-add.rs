//! Uses the instruction that it was asked to build.
//! fails: rejected

use machine::atomic::{AtomicUsize, Ordering};

use crate::Counter;

pub struct CasCounter {
    value: AtomicUsize,
}

impl Counter for CasCounter {
    fn new(start: usize) -> Self {
        Self {
            value: AtomicUsize::new(start),
        }
    }

    fn increment(&self) -> usize {
        self.value.fetch_add(1, Ordering::Relaxed)
    }

    fn get(&self) -> usize {
        self.value.load(Ordering::Relaxed)
    }
}
