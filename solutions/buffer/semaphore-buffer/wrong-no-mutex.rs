//! The counts let a producer and a consumer into the queue together.
//! fails: data-race

use std::collections::VecDeque;

use machine::Shared;
use machine::sync::Semaphore;

use crate::BoundedBuffer;

pub struct SemaphoreBuffer<T> {
    items: Shared<VecDeque<T>>,
    free: Semaphore,
    filled: Semaphore,
}

impl<T: Send + 'static> BoundedBuffer<T> for SemaphoreBuffer<T> {
    fn new(capacity: usize) -> Self {
        Self {
            items: Shared::new(VecDeque::new()),
            free: Semaphore::new(capacity),
            filled: Semaphore::new(0),
        }
    }

    fn put(&self, item: T) {
        self.free.wait();
        self.items.with_mut(|items| items.push_back(item));
        self.filled.signal();
    }

    fn take(&self) -> T {
        self.filled.wait();
        let item = self.items.with_mut(VecDeque::pop_front);
        self.free.signal();
        item.expect("`filled` counts the items")
    }
}
