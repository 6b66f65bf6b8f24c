//! A later reader passes a waiting writer.
//! fails: unfair; keeps some marks

use machine::Shared;
use machine::sync::Semaphore;

use crate::RwLock;

pub struct FairRwlock {
    readers: Shared<usize>,
    mutex: Semaphore,
    room: Semaphore,
}

impl RwLock for FairRwlock {
    fn new() -> Self {
        Self {
            readers: Shared::new(0),
            mutex: Semaphore::new(1),
            room: Semaphore::new(1),
        }
    }

    fn acquire_read(&self) {
        self.mutex.wait();
        self.readers.set(self.readers.get() + 1);
        if self.readers.get() == 1 {
            self.room.wait();
        }
        self.mutex.signal();
    }

    fn release_read(&self) {
        self.mutex.wait();
        self.readers.set(self.readers.get() - 1);
        if self.readers.get() == 0 {
            self.room.signal();
        }
        self.mutex.signal();
    }

    fn acquire_write(&self) {
        self.room.wait();
    }

    fn release_write(&self) {
        self.room.signal();
    }
}
