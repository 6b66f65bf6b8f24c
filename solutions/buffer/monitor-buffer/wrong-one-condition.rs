//! One condition variable with `notify_one`: a consumer can wake a consumer.
//! fails: lost-wakeup; keeps some marks

use std::collections::VecDeque;

use machine::sync::{Condvar, Mutex};

use crate::BoundedBuffer;

pub struct MonitorBuffer<T> {
    items: Mutex<VecDeque<T>>,
    capacity: usize,
    changed: Condvar,
}

impl<T: Send + 'static> BoundedBuffer<T> for MonitorBuffer<T> {
    fn new(capacity: usize) -> Self {
        Self {
            items: Mutex::new(VecDeque::new()),
            capacity,
            changed: Condvar::new(),
        }
    }

    fn put(&self, item: T) {
        let mut items = self.items.lock();
        while items.len() == self.capacity {
            items = self.changed.wait(items);
        }
        items.push_back(item);
        self.changed.notify_one();
    }

    fn take(&self) -> T {
        let mut items = self.items.lock();
        while items.is_empty() {
            items = self.changed.wait(items);
        }
        let item = items.pop_front().expect("it is not empty");
        self.changed.notify_one();
        item
    }
}
