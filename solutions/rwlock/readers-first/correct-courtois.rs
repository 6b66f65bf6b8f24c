//! The first solution of Courtois, Heymans and Parnas. After a writer, whoever has waited longest
//! goes next, which may be a writer.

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
