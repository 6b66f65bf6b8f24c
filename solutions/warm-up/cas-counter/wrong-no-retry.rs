//! Takes no notice when the CAS fails.
//! fails: wrong-result; keeps some marks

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
        let _ = self
            .value
            .compare_exchange(seen, seen + 1, Ordering::Relaxed, Ordering::Relaxed);
        seen
    }

    fn get(&self) -> usize {
        self.value.load(Ordering::Relaxed)
    }
}
