//! Right for one producer and one consumer only.
//! fails: data-race; keeps some marks

use machine::Shared;
use machine::sync::Semaphore;

use crate::BoundedBuffer;

pub struct SemaphoreBuffer<T> {
    ring: Vec<Shared<Option<T>>>,
    back: Shared<usize>,
    front: Shared<usize>,
    free: Semaphore,
    filled: Semaphore,
}

impl<T: Send + 'static> BoundedBuffer<T> for SemaphoreBuffer<T> {
    fn new(capacity: usize) -> Self {
        Self {
            ring: (0..capacity).map(|_| Shared::new(None)).collect(),
            back: Shared::new(0),
            front: Shared::new(0),
            free: Semaphore::new(capacity),
            filled: Semaphore::new(0),
        }
    }

    fn put(&self, item: T) {
        self.free.wait();
        let at = self.back.get();
        self.back.set((at + 1) % self.ring.len());
        self.ring[at].set(Some(item));
        self.filled.signal();
    }

    fn take(&self) -> T {
        self.filled.wait();
        let at = self.front.get();
        self.front.set((at + 1) % self.ring.len());
        let item = self.ring[at].take();
        self.free.signal();
        item.unwrap()
    }
}
