//! Binary semaphores only: whoever leaves passes the mutex to a waiter that can go on.

use std::collections::VecDeque;

use machine::Shared;
use machine::sync::BinarySemaphore;

use crate::BoundedBuffer;

struct State<T> {
    items: VecDeque<T>,
    producers: usize,
    consumers: usize,
}

pub struct SemaphoreBuffer<T> {
    state: Shared<State<T>>,
    capacity: usize,
    mutex: BinarySemaphore,
    has_room: BinarySemaphore,
    has_item: BinarySemaphore,
}

impl<T> SemaphoreBuffer<T> {
    fn pass_baton(&self) {
        let next = self.state.with_mut(|state| {
            if state.consumers > 0 && !state.items.is_empty() {
                state.consumers -= 1;
                &self.has_item
            } else if state.producers > 0 && state.items.len() < self.capacity {
                state.producers -= 1;
                &self.has_room
            } else {
                &self.mutex
            }
        });
        next.signal();
    }
}

impl<T: Send + 'static> BoundedBuffer<T> for SemaphoreBuffer<T> {
    fn new(capacity: usize) -> Self {
        Self {
            state: Shared::new(State {
                items: VecDeque::new(),
                producers: 0,
                consumers: 0,
            }),
            capacity,
            mutex: BinarySemaphore::new(true),
            has_room: BinarySemaphore::new(false),
            has_item: BinarySemaphore::new(false),
        }
    }

    fn put(&self, item: T) {
        self.mutex.wait();
        if self.state.with(|state| state.items.len() == self.capacity) {
            self.state.with_mut(|state| state.producers += 1);
            self.mutex.signal();
            self.has_room.wait();
        }
        self.state.with_mut(|state| state.items.push_back(item));
        self.pass_baton();
    }

    fn take(&self) -> T {
        self.mutex.wait();
        if self.state.with(|state| state.items.is_empty()) {
            self.state.with_mut(|state| state.consumers += 1);
            self.mutex.signal();
            self.has_item.wait();
        }
        let item = self.state.with_mut(|state| state.items.pop_front());
        self.pass_baton();
        item.unwrap()
    }
}
