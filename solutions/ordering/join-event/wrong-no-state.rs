//! Nothing remembers a child that finishes first.
//! fails: lost-wakeup

use machine::sync::{Condvar, Mutex};

use crate::Event;

pub struct JoinEvent {
    lock: Mutex<()>,
    finished: Condvar,
}

impl Event for JoinEvent {
    fn new() -> Self {
        Self {
            lock: Mutex::new(()),
            finished: Condvar::new(),
        }
    }

    fn finish(&self) {
        let _guard = self.lock.lock();
        self.finished.notify_one();
    }

    fn join(&self) {
        drop(self.finished.wait(self.lock.lock()));
    }
}
