//! The parent never sleeps.
//! fails: busy-wait; keeps some marks

use machine::sync::Mutex;
use machine::thread;

use crate::Event;

pub struct JoinEvent {
    finished: Mutex<bool>,
}

impl Event for JoinEvent {
    fn new() -> Self {
        Self {
            finished: Mutex::new(false),
        }
    }

    fn finish(&self) {
        *self.finished.lock() = true;
    }

    fn join(&self) {
        while !*self.finished.lock() {
            thread::yield_now();
        }
    }
}
