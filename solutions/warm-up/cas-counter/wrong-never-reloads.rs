//! Retries with a value that the counter will never hold again.
//! fails: deadlock or livelock; keeps some marks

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
        let seen = self.value.load(Ordering::Relaxed);
        while self
            .value
            .compare_exchange(seen, seen + 1, Ordering::Relaxed, Ordering::Relaxed)
            .is_err()
        {}
        seen
    }

    fn get(&self) -> usize {
        self.value.load(Ordering::Relaxed)
    }
}
