//! Has a semaphore for each thread to sleep on, but only for the first four.
//! fails: panic; keeps some marks

use std::collections::VecDeque;

use machine::sync::Semaphore;
use machine::{Shared, thread};

use crate::BoundedBuffer;

pub struct SemaphoreBuffer<T> {
    items: Shared<VecDeque<T>>,
    sleepers: Shared<Vec<usize>>,
    capacity: usize,
    mutex: Semaphore,
    beds: [Semaphore; 4],
}

impl<T> SemaphoreBuffer<T> {
    fn when<R>(
        &self,
        is_ready: impl Fn(usize) -> bool,
        change: impl FnOnce(&mut VecDeque<T>) -> R,
    ) -> R {
        let me = thread::current().index();
        self.mutex.wait();
        while !is_ready(self.items.with(VecDeque::len)) {
            self.sleepers.with_mut(|sleepers| sleepers.push(me));
            self.mutex.signal();
            self.beds[me].wait();
            self.mutex.wait();
        }
        let result = self.items.with_mut(change);
        for sleeper in self.sleepers.take() {
            self.beds[sleeper].signal();
        }
        self.mutex.signal();
        result
    }
}

impl<T: Send + 'static> BoundedBuffer<T> for SemaphoreBuffer<T> {
    fn new(capacity: usize) -> Self {
        Self {
            items: Shared::default(),
            sleepers: Shared::default(),
            capacity,
            mutex: Semaphore::new(1),
            beds: std::array::from_fn(|_| Semaphore::new(0)),
        }
    }

    fn put(&self, item: T) {
        self.when(|held| held < self.capacity, |items| items.push_back(item));
    }

    fn take(&self) -> T {
        self.when(|held| held > 0, VecDeque::pop_front).unwrap()
    }
}
