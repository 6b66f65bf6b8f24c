//! Load-linked and store-conditional.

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
        loop {
            let seen = self.value.load_linked(Ordering::Relaxed);
            if self.value.store_conditional(seen + 1, Ordering::Relaxed) {
                return seen;
            }
        }
    }

    fn get(&self) -> usize {
        self.value.load(Ordering::Relaxed)
    }
}
