//! A plain mutex: readers do not overlap.
//! fails: needless-wait; keeps some marks

use machine::sync::Semaphore;

use crate::RwLock;

pub struct ReadersFirst {
    room: Semaphore,
}

impl RwLock for ReadersFirst {
    fn new() -> Self {
        Self {
            room: Semaphore::new(1),
        }
    }

    fn acquire_read(&self) {
        self.room.wait();
    }

    fn release_read(&self) {
        self.room.signal();
    }

    fn acquire_write(&self) {
        self.room.wait();
    }

    fn release_write(&self) {
        self.room.signal();
    }
}
