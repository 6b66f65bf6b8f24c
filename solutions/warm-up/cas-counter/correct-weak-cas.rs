//! A weak CAS in a loop, which goes on from the value that a failure reports.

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
        while let Err(now) =
            self.value
                .compare_exchange_weak(seen, seen + 1, Ordering::Relaxed, Ordering::Relaxed)
        {
            seen = now;
        }
        seen
    }

    fn get(&self) -> usize {
        self.value.load(Ordering::Relaxed)
    }
}
