//! Counts the items with a binary semaphore, which forgets the second one.
//! fails: lost-wakeup

use std::collections::VecDeque;

use machine::Shared;
use machine::sync::{BinarySemaphore, Semaphore};

use crate::BoundedBuffer;

pub struct SemaphoreBuffer<T> {
    items: Shared<VecDeque<T>>,
    mutex: Semaphore,
    free: Semaphore,
    filled: BinarySemaphore,
}

impl<T: Send + 'static> BoundedBuffer<T> for SemaphoreBuffer<T> {
    fn new(capacity: usize) -> Self {
        Self {
            items: Shared::new(VecDeque::new()),
            mutex: Semaphore::new(1),
            free: Semaphore::new(capacity),
            filled: BinarySemaphore::new(false),
        }
    }

    fn put(&self, item: T) {
        self.free.wait();
        self.mutex.wait();
        self.items.with_mut(|items| items.push_back(item));
        self.mutex.signal();
        self.filled.signal();
    }

    fn take(&self) -> T {
        self.filled.wait();
        self.mutex.wait();
        let item = self.items.with_mut(VecDeque::pop_front);
        self.mutex.signal();
        self.free.signal();
        item.expect("`filled` counts the items")
    }
}
