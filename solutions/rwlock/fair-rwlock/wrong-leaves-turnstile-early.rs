//! A reader lets go of the turnstile before it has the room, so the writer behind it can get there
//! first.
//! fails: unfair; keeps some marks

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

pub struct FairRwlock {
    readers: Lightswitch,
    turnstile: Semaphore,
    room: Semaphore,
}

impl RwLock for FairRwlock {
    fn new() -> Self {
        Self {
            readers: Lightswitch::new(),
            turnstile: Semaphore::new(1),
            room: Semaphore::new(1),
        }
    }

    fn acquire_read(&self) {
        self.turnstile.wait();
        self.turnstile.signal();
        self.readers.enter(&self.room);
    }

    fn release_read(&self) {
        self.readers.leave(&self.room);
    }

    fn acquire_write(&self) {
        self.turnstile.wait();
        self.room.wait();
    }

    fn release_write(&self) {
        self.turnstile.signal();
        self.room.signal();
    }
}
