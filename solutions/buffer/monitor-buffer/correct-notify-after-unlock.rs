//! Notifies outside the mutex, and waits with `wait_while`.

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
        let is_full = |items: &mut VecDeque<T>| items.len() == self.capacity;
        let mut items = self.has_room.wait_while(self.items.lock(), is_full);
        items.push_back(item);
        drop(items);
        self.has_item.notify_one();
    }

    fn take(&self) -> T {
        let mut items = self
            .has_item
            .wait_while(self.items.lock(), |items| items.is_empty());
        let item = items.pop_front().unwrap();
        drop(items);
        self.has_room.notify_one();
        item
    }
}
