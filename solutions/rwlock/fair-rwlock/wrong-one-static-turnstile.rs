//! All locks share one turnstile, so a thread that waits for one holds up the rest.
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

static TURNSTILE: Semaphore = Semaphore::new(1);

pub struct FairRwlock {
    readers: Lightswitch,
    room: Semaphore,
}

impl RwLock for FairRwlock {
    fn new() -> Self {
        Self {
            readers: Lightswitch::new(),
            room: Semaphore::new(1),
        }
    }

    fn acquire_read(&self) {
        TURNSTILE.wait();
        self.readers.enter(&self.room);
        TURNSTILE.signal();
    }

    fn release_read(&self) {
        self.readers.leave(&self.room);
    }

    fn acquire_write(&self) {
        TURNSTILE.wait();
        self.room.wait();
        TURNSTILE.signal();
    }

    fn release_write(&self) {
        self.room.signal();
    }
}
