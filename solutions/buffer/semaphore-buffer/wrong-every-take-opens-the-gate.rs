//! Producers pass a gate one at a time, but every take opens it, so two can get in for one slot.
//! fails: wrong-result; keeps some marks

use std::collections::VecDeque;

use machine::Shared;
use machine::sync::{BinarySemaphore, Semaphore};

use crate::BoundedBuffer;

pub struct SemaphoreBuffer<T> {
    items: Shared<VecDeque<T>>,
    capacity: usize,
    mutex: BinarySemaphore,
    has_room: BinarySemaphore,
    filled: Semaphore,
}

impl<T: Send + 'static> BoundedBuffer<T> for SemaphoreBuffer<T> {
    fn new(capacity: usize) -> Self {
        Self {
            items: Shared::new(VecDeque::new()),
            capacity,
            mutex: BinarySemaphore::new(true),
            has_room: BinarySemaphore::new(true),
            filled: Semaphore::new(0),
        }
    }

    fn put(&self, item: T) {
        self.has_room.wait();
        self.mutex.wait();
        self.items.with_mut(|items| items.push_back(item));
        if self.items.with(VecDeque::len) < self.capacity {
            self.has_room.signal();
        }
        self.mutex.signal();
        self.filled.signal();
    }

    fn take(&self) -> T {
        self.filled.wait();
        self.mutex.wait();
        let item = self.items.with_mut(VecDeque::pop_front);
        self.has_room.signal();
        self.mutex.signal();
        item.expect("`filled` counts the items")
    }
}
