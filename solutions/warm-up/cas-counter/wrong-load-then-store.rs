//! Another thread can increment between the load and the store.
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
        let seen = self.value.load(Ordering::SeqCst);
        self.value.store(seen + 1, Ordering::SeqCst);
        seen
    }

    fn get(&self) -> usize {
        self.value.load(Ordering::Relaxed)
    }
}
