//! All locks share one door, so a writer of one keeps out the readers of all.
//! fails: deadlock; keeps some marks

use machine::Shared;
use machine::sync::Semaphore;

use crate::RwLock;

/// The first thread in takes a semaphore for the whole group, and the last one out gives it back.
struct Lightswitch {
    mutex: Semaphore,
    inside: Shared<usize>,
}

impl Lightswitch {
    fn new() -> Self {
        Self {
            mutex: Semaphore::new(1),
            inside: Shared::new(0),
        }
    }

    fn enter(&self, room: &Semaphore) {
        self.mutex.wait();
        self.inside.set(self.inside.get() + 1);
        if self.inside.get() == 1 {
            room.wait();
        }
        self.mutex.signal();
    }

    fn leave(&self, room: &Semaphore) {
        self.mutex.wait();
        self.inside.set(self.inside.get() - 1);
        if self.inside.get() == 0 {
            room.signal();
        }
        self.mutex.signal();
    }
}

static DOOR: Semaphore = Semaphore::new(1);

pub struct WritersFirst {
    readers: Lightswitch,
    writers: Lightswitch,
    room: Semaphore,
}

impl RwLock for WritersFirst {
    fn new() -> Self {
        Self {
            readers: Lightswitch::new(),
            writers: Lightswitch::new(),
            room: Semaphore::new(1),
        }
    }

    fn acquire_read(&self) {
        DOOR.wait();
        self.readers.enter(&self.room);
        DOOR.signal();
    }

    fn release_read(&self) {
        self.readers.leave(&self.room);
    }

    fn acquire_write(&self) {
        self.writers.enter(&DOOR);
        self.room.wait();
    }

    fn release_write(&self) {
        self.room.signal();
        self.writers.leave(&DOOR);
    }
}
