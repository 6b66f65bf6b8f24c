//! The first reader gives up the mutex before it has the room, so the second walks in.
//! fails: mutual-exclusion or data-race

use machine::Shared;
use machine::sync::Semaphore;

use crate::RwLock;

pub struct ReadersFirst {
    readers: Shared<usize>,
    mutex: Semaphore,
    room: Semaphore,
}

impl RwLock for ReadersFirst {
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
        let is_first = self.readers.get() == 1;
        self.mutex.signal();
        if is_first {
            self.room.wait();
        }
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
