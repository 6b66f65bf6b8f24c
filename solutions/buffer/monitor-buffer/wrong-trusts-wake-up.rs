//! Reserves an item for the consumer that it wakes. That is right until `wait` returns for no
//! reason.
//! fails: panic; keeps some marks

use std::collections::VecDeque;

use machine::sync::{Condvar, Mutex};

use crate::BoundedBuffer;

struct State<T> {
    items: VecDeque<T>,
    unreserved: isize,
}

pub struct MonitorBuffer<T> {
    state: Mutex<State<T>>,
    capacity: usize,
    has_room: Condvar,
    has_item: Condvar,
}

impl<T: Send + 'static> BoundedBuffer<T> for MonitorBuffer<T> {
    fn new(capacity: usize) -> Self {
        Self {
            state: Mutex::new(State {
                items: VecDeque::new(),
                unreserved: 0,
            }),
            capacity,
            has_room: Condvar::new(),
            has_item: Condvar::new(),
        }
    }

    fn put(&self, item: T) {
        let mut state = self.state.lock();
        while state.items.len() == self.capacity {
            state = self.has_room.wait(state);
        }
        state.items.push_back(item);
        state.unreserved += 1;
        self.has_item.notify_one();
    }

    fn take(&self) -> T {
        let mut state = self.state.lock();
        state.unreserved -= 1;
        if state.unreserved < 0 {
            state = self.has_item.wait(state);
        }
        self.has_room.notify_one();
        state.items.pop_front().unwrap()
    }
}
