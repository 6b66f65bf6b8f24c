//! Notifies once the mutex is free again.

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
        *self.finished.lock() = true;
        self.changed.notify_all();
    }

    fn join(&self) {
        drop(
            self.changed
                .wait_while(self.finished.lock(), |finished| !*finished),
        );
    }
}
