//! A waiter keeps looking at the count.
//! fails: busy-wait; keeps some marks

use machine::atomic::{AtomicUsize, Ordering};

use crate::Semaphore;

pub struct QueueSemaphore {
    permits: AtomicUsize,
}

impl Semaphore for QueueSemaphore {
    fn new(permits: usize) -> Self {
        Self {
            permits: AtomicUsize::new(permits),
        }
    }

    fn wait(&self) {
        let take = |permits: usize| permits.checked_sub(1);
        while self
            .permits
            .fetch_update(Ordering::Acquire, Ordering::Relaxed, take)
            .is_err()
        {}
    }

    fn signal(&self) {
        self.permits.fetch_add(1, Ordering::Release);
    }
}
