//! Unlocks and looks again, and never sleeps.
//! fails: busy-wait; keeps some marks

use std::collections::VecDeque;

use machine::sync::Mutex;
use machine::thread;

use crate::BoundedBuffer;

pub struct MonitorBuffer<T> {
    items: Mutex<VecDeque<T>>,
    capacity: usize,
}

impl<T: Send + 'static> BoundedBuffer<T> for MonitorBuffer<T> {
    fn new(capacity: usize) -> Self {
        Self {
            items: Mutex::new(VecDeque::new()),
            capacity,
        }
    }

    fn put(&self, item: T) {
        loop {
            let mut items = self.items.lock();
            if items.len() < self.capacity {
                return items.push_back(item);
            }
        }
    }

    fn take(&self) -> T {
        loop {
            if let Some(item) = self.items.lock().pop_front() {
                return item;
            }
            thread::yield_now();
        }
    }
}
