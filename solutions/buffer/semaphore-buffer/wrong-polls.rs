//! Looks under the mutex again and again.
//! fails: busy-wait; keeps some marks

use std::collections::VecDeque;

use machine::Shared;
use machine::sync::Semaphore;

use crate::BoundedBuffer;

pub struct SemaphoreBuffer<T> {
    items: Shared<VecDeque<T>>,
    capacity: usize,
    mutex: Semaphore,
}

impl<T: Send + 'static> BoundedBuffer<T> for SemaphoreBuffer<T> {
    fn new(capacity: usize) -> Self {
        Self {
            items: Shared::new(VecDeque::new()),
            capacity,
            mutex: Semaphore::new(1),
        }
    }

    fn put(&self, item: T) {
        self.mutex.wait();
        while self.items.with(VecDeque::len) == self.capacity {
            self.mutex.signal();
            self.mutex.wait();
        }
        self.items.with_mut(|items| items.push_back(item));
        self.mutex.signal();
    }

    fn take(&self) -> T {
        loop {
            self.mutex.wait();
            let item = self.items.with_mut(VecDeque::pop_front);
            self.mutex.signal();
            if let Some(item) = item {
                return item;
            }
        }
    }
}
