//! A weak CAS can fail and still report the expected value.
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
            let (Ok(found) | Err(found)) = self.value.compare_exchange_weak(
                seen,
                seen + 1,
                Ordering::Relaxed,
                Ordering::Relaxed,
            );
            if found == seen {
                return seen;
            }
        }
    }

    fn get(&self) -> usize {
        self.value.load(Ordering::Relaxed)
    }
}
