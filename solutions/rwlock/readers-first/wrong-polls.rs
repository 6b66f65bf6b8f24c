//! Waits by looking again and again.
//! fails: busy-wait; keeps some marks

use machine::sync::Mutex;

use crate::RwLock;

pub struct ReadersFirst {
    state: Mutex<isize>,
}

impl RwLock for ReadersFirst {
    fn new() -> Self {
        Self {
            state: Mutex::new(0),
        }
    }

    fn acquire_read(&self) {
        loop {
            let mut state = self.state.lock();
            if *state >= 0 {
                *state += 1;
                return;
            }
        }
    }

    fn release_read(&self) {
        *self.state.lock() -= 1;
    }

    fn acquire_write(&self) {
        loop {
            let mut state = self.state.lock();
            if *state == 0 {
                *state = -1;
                return;
            }
        }
    }

    fn release_write(&self) {
        *self.state.lock() = 0;
    }
}
