//! A semaphore at 0 remembers the signal.

use machine::sync::Semaphore;

use crate::Event;

pub struct JoinEvent {
    finished: Semaphore,
}

impl Event for JoinEvent {
    fn new() -> Self {
        Self {
            finished: Semaphore::new(0),
        }
    }

    fn finish(&self) {
        self.finished.signal();
    }

    fn join(&self) {
        self.finished.wait();
    }
}
