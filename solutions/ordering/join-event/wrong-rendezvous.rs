//! The child waits for the parent too.
//! fails: deadlock

use machine::sync::Semaphore;

use crate::Event;

pub struct JoinEvent {
    finished: Semaphore,
    joined: Semaphore,
}

impl Event for JoinEvent {
    fn new() -> Self {
        Self {
            finished: Semaphore::new(0),
            joined: Semaphore::new(0),
        }
    }

    fn finish(&self) {
        self.finished.signal();
        self.joined.wait();
    }

    fn join(&self) {
        self.joined.signal();
        self.finished.wait();
    }
}
