//! Retries, but only a few times.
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
        let mut seen = self.value.load(Ordering::Relaxed);
        for _ in 0..5 {
            match self
                .value
                .compare_exchange(seen, seen + 1, Ordering::Relaxed, Ordering::Relaxed)
            {
                Ok(_) => break,
                Err(now) => seen = now,
            }
        }
        seen
    }

    fn get(&self) -> usize {
        self.value.load(Ordering::Relaxed)
    }
}
