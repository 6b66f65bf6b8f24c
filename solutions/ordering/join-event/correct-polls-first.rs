//! Looks a hundred times before it sleeps.

use machine::sync::{Condvar, Mutex};
use machine::thread;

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
        for _ in 0..100 {
            if *self.finished.lock() {
                return;
            }
            thread::yield_now();
        }
        let mut finished = self.finished.lock();
        while !*finished {
            finished = self.changed.wait(finished);
        }
    }
}
