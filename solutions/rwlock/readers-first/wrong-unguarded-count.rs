//! Readers change their count with no lock.
//! fails: data-race

use machine::Shared;
use machine::sync::Semaphore;

use crate::RwLock;

pub struct ReadersFirst {
    readers: Shared<usize>,
    room: Semaphore,
}

impl RwLock for ReadersFirst {
    fn new() -> Self {
        Self {
            readers: Shared::new(0),
            room: Semaphore::new(1),
        }
    }

    fn acquire_read(&self) {
        self.readers.set(self.readers.get() + 1);
        if self.readers.get() == 1 {
            self.room.wait();
        }
    }

    fn release_read(&self) {
        self.readers.set(self.readers.get() - 1);
        if self.readers.get() == 0 {
            self.room.signal();
        }
    }

    fn acquire_write(&self) {
        self.room.wait();
    }

    fn release_write(&self) {
        self.room.signal();
    }
}
