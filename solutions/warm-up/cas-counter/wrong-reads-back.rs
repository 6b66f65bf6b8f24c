//! Works out its result from a second load, after others may have incremented.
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
        loop {
            let seen = self.value.load(Ordering::Relaxed);
            let attempt =
                self.value
                    .compare_exchange(seen, seen + 1, Ordering::Relaxed, Ordering::Relaxed);
            if attempt.is_ok() {
                return self.get() - 1;
            }
        }
    }

    fn get(&self) -> usize {
        self.value.load(Ordering::Relaxed)
    }
}
