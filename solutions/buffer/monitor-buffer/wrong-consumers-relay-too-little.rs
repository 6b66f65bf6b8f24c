//! A consumer passes its wake-up on only if just one item is left, so three puts wake one of three.
//! fails: lost-wakeup; keeps some marks

use std::collections::VecDeque;

use machine::sync::{Condvar, Mutex};

use crate::BoundedBuffer;

pub struct MonitorBuffer<T> {
    items: Mutex<VecDeque<T>>,
    capacity: usize,
    has_room: Condvar,
    has_item: Condvar,
}

impl<T: Send + 'static> BoundedBuffer<T> for MonitorBuffer<T> {
    fn new(capacity: usize) -> Self {
        Self {
            items: Mutex::new(VecDeque::new()),
            capacity,
            has_room: Condvar::new(),
            has_item: Condvar::new(),
        }
    }

    fn put(&self, item: T) {
        let mut items = self.items.lock();
        while items.len() == self.capacity {
            items = self.has_room.wait(items);
        }
        items.push_back(item);
        if items.len() == 1 {
            self.has_item.notify_one();
        }
        if items.len() < self.capacity {
            self.has_room.notify_one();
        }
    }

    fn take(&self) -> T {
        let mut items = self.items.lock();
        while items.is_empty() {
            items = self.has_item.wait(items);
        }
        let item = items.pop_front().expect("it is not empty");
        if items.len() + 1 == self.capacity {
            self.has_room.notify_one();
        }
        if items.len() == 1 {
            self.has_item.notify_one();
        }
        item
    }
}
