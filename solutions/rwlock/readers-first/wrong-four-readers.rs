//! Lets no more than four readers in.
//! fails: needless-wait; keeps some marks

use machine::Shared;
use machine::sync::Semaphore;

use crate::RwLock;

pub struct ReadersFirst {
    readers: Shared<usize>,
    mutex: Semaphore,
    room: Semaphore,
    seats: Semaphore,
}

impl RwLock for ReadersFirst {
    fn new() -> Self {
        Self {
            readers: Shared::new(0),
            mutex: Semaphore::new(1),
            room: Semaphore::new(1),
            seats: Semaphore::new(4),
        }
    }

    fn acquire_read(&self) {
        self.seats.wait();
        self.mutex.wait();
        self.readers.set(self.readers.get() + 1);
        if self.readers.get() == 1 {
            self.room.wait();
        }
        self.mutex.signal();
    }

    fn release_read(&self) {
        self.seats.signal();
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
