//! A ring with a mutex for each end. Taking that first is safe, since the other end does not need
//! it.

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
        self.back.mutex.wait();
        self.free.wait();
        let at = self.back.next.get();
        self.back.next.set((at + 1) % self.ring.len());
        self.ring[at].set(Some(item));
        self.back.mutex.signal();
        self.filled.signal();
    }

    fn take(&self) -> T {
        self.front.mutex.wait();
        self.filled.wait();
        let at = self.front.next.get();
        self.front.next.set((at + 1) % self.ring.len());
        let item = self.ring[at].take();
        self.front.mutex.signal();
        self.free.signal();
        item.unwrap()
    }
}
