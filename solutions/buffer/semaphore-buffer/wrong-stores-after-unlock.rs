//! Claims a place under the mutex and fills it outside, so a later put can announce it too soon.
//! fails: data-race or panic; keeps some marks

use machine::Shared;
use machine::sync::Semaphore;

use crate::BoundedBuffer;

struct End {
    mutex: Semaphore,
    next: Shared<usize>,
}

impl End {
    fn new() -> Self {
        Self {
            mutex: Semaphore::new(1),
            next: Shared::new(0),
        }
    }
}

pub struct SemaphoreBuffer<T> {
    ring: Vec<Shared<Option<T>>>,
    back: End,
    front: End,
    free: Semaphore,
    filled: Semaphore,
}

impl<T: Send + 'static> BoundedBuffer<T> for SemaphoreBuffer<T> {
    fn new(capacity: usize) -> Self {
        Self {
            ring: (0..capacity).map(|_| Shared::new(None)).collect(),
            back: End::new(),
            front: End::new(),
            free: Semaphore::new(capacity),
            filled: Semaphore::new(0),
        }
    }

    fn put(&self, item: T) {
        self.free.wait();
        self.back.mutex.wait();
        let at = self.back.next.get();
        self.back.next.set((at + 1) % self.ring.len());
        self.back.mutex.signal();
        self.ring[at].set(Some(item));
        self.filled.signal();
    }

    fn take(&self) -> T {
        self.filled.wait();
        self.front.mutex.wait();
        let at = self.front.next.get();
        self.front.next.set((at + 1) % self.ring.len());
        let item = self.ring[at].take();
        self.front.mutex.signal();
        self.free.signal();
        item.unwrap()
    }
}
