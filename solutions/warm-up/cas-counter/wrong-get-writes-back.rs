//! `get` stores what it has loaded, which undoes an increment in between.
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
                return seen;
            }
        }
    }

    fn get(&self) -> usize {
        let seen = self.value.load(Ordering::Relaxed);
        self.value.store(seen, Ordering::Relaxed);
        seen
    }
}
