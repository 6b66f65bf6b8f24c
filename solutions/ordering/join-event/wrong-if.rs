//! Takes any wake-up for the child's.
//! fails: wrong-result; keeps some marks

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
        let finished = self.finished.lock();
        if !*finished {
            drop(self.changed.wait(finished));
        }
    }
}
