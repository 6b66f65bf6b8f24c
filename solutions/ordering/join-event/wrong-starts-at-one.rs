//! The parent finds a permit that the child never gave.
//! fails: wrong-result

use machine::sync::Semaphore;

use crate::Event;

pub struct JoinEvent {
    finished: Semaphore,
}

impl Event for JoinEvent {
    fn new() -> Self {
        Self {
            finished: Semaphore::new(1),
        }
    }

    fn finish(&self) {
        self.finished.signal();
    }

    fn join(&self) {
        self.finished.wait();
    }
}
