//! Its lock orders nothing.
//! fails: data-race; keeps some marks

use machine::Shared;
use machine::atomic::{AtomicBool, Ordering};

use crate::Counter;

pub struct CasCounter {
    busy: AtomicBool,
    value: Shared<usize>,
}

impl CasCounter {
    fn locked(&self, body: impl FnOnce(&Shared<usize>) -> usize) -> usize {
        while self
            .busy
            .compare_exchange(false, true, Ordering::Relaxed, Ordering::Relaxed)
            .is_err()
        {}
        let result = body(&self.value);
        self.busy.store(false, Ordering::Release);
        result
    }
}

impl Counter for CasCounter {
    fn new(start: usize) -> Self {
        Self {
            busy: AtomicBool::new(false),
            value: Shared::new(start),
        }
    }

    fn increment(&self) -> usize {
        self.locked(|value| value.replace(value.get() + 1))
    }

    fn get(&self) -> usize {
        self.locked(Shared::get)
    }
}
