//! A ring with a mutex for each end, so a put and a take can overlap. A waiter keeps its end's
//! mutex.

use machine::Shared;
use machine::sync::{Condvar, Mutex};

use crate::BoundedBuffer;

pub struct MonitorBuffer<T> {
    ring: Vec<Shared<Option<T>>>,
    back: Mutex<usize>,
    front: Mutex<usize>,
    count: Mutex<usize>,
    changed: Condvar,
}

impl<T: Send + 'static> BoundedBuffer<T> for MonitorBuffer<T> {
    fn new(capacity: usize) -> Self {
        Self {
            ring: (0..capacity).map(|_| Shared::new(None)).collect(),
            back: Mutex::new(0),
            front: Mutex::new(0),
            count: Mutex::new(0),
            changed: Condvar::new(),
        }
    }

    fn put(&self, item: T) {
        let mut back = self.back.lock();
        let is_full = |count: &mut usize| *count == self.ring.len();
        drop(self.changed.wait_while(self.count.lock(), is_full));
        self.ring[*back].set(Some(item));
        *back = (*back + 1) % self.ring.len();
        *self.count.lock() += 1;
        self.changed.notify_one();
    }

    fn take(&self) -> T {
        let mut front = self.front.lock();
        drop(
            self.changed
                .wait_while(self.count.lock(), |count| *count == 0),
        );
        let item = self.ring[*front].take().unwrap();
        *front = (*front + 1) % self.ring.len();
        *self.count.lock() -= 1;
        self.changed.notify_one();
        item
    }
}
