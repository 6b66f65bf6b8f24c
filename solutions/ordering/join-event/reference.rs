//! The flag remembers that the child has finished, for a parent that comes later.

use machine::sync::{Condvar, Mutex};

use crate::Event;

pub struct JoinEvent {
    finished: Mutex<bool>,
    changed: Condvar,
}

impl Event for JoinEvent {
    fn new() -> Self {
        Self {
            finished: Mutex::new(false),
            changed: Condvar::new(),
        }
    }

    fn finish(&self) {
        let mut finished = self.finished.lock();
        *finished = true;
        self.changed.notify_one();
    }

    fn join(&self) {
        let mut finished = self.finished.lock();
        while !*finished {
            finished = self.changed.wait(finished);
        }
    }
}
