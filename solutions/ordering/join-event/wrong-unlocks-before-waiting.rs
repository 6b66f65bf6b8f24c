//! The child can finish between the test and the wait.
//! fails: lost-wakeup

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
        while !*self.finished.lock() {
            drop(self.changed.wait(self.finished.lock()));
        }
    }
}
