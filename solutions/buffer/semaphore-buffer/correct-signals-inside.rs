//! Signals before it gives up the mutex, which is a binary semaphore.

use std::collections::VecDeque;

use machine::Shared;
use machine::sync::{BinarySemaphore, Semaphore};

use crate::BoundedBuffer;

pub struct SemaphoreBuffer<T> {
    items: Shared<VecDeque<T>>,
    mutex: BinarySemaphore,
    free: Semaphore,
    filled: Semaphore,
}

impl<T: Send + 'static> BoundedBuffer<T> for SemaphoreBuffer<T> {
    fn new(capacity: usize) -> Self {
        Self {
            items: Shared::new(VecDeque::new()),
            mutex: BinarySemaphore::new(true),
            free: Semaphore::new(capacity),
            filled: Semaphore::new(0),
        }
    }

    fn put(&self, item: T) {
        self.free.wait();
        self.mutex.wait();
        self.items.with_mut(|items| items.push_back(item));
        self.filled.signal();
        self.mutex.signal();
    }

    fn take(&self) -> T {
        self.filled.wait();
        self.mutex.wait();
        let item = self.items.with_mut(VecDeque::pop_front);
        self.free.signal();
        self.mutex.signal();
        item.expect("`filled` counts the items")
    }
}
