//! All locks share one semaphore.
//! fails: deadlock; keeps some marks

use machine::Shared;
use machine::sync::Semaphore;

use crate::RwLock;

static ROOM: Semaphore = Semaphore::new(1);

pub struct ReadersFirst {
    readers: Shared<usize>,
    mutex: Semaphore,
}

impl RwLock for ReadersFirst {
    fn new() -> Self {
        Self {
            readers: Shared::new(0),
            mutex: Semaphore::new(1),
        }
    }

    fn acquire_read(&self) {
        self.mutex.wait();
        self.readers.set(self.readers.get() + 1);
        if self.readers.get() == 1 {
            ROOM.wait();
        }
        self.mutex.signal();
    }

    fn release_read(&self) {
        self.mutex.wait();
        self.readers.set(self.readers.get() - 1);
        if self.readers.get() == 0 {
            ROOM.signal();
        }
        self.mutex.signal();
    }

    fn acquire_write(&self) {
        ROOM.wait();
    }

    fn release_write(&self) {
        ROOM.signal();
    }
}
