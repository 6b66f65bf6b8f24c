//! Counts the waiting writers in eight bits, and never counts down.
//! fails: panic; keeps some marks

use machine::sync::{Condvar, Mutex};

use crate::RwLock;

#[derive(Default)]
struct State {
    readers: usize,
    asked: u8,
    served: u8,
    is_writing: bool,
}

pub struct WritersFirst {
    state: Mutex<State>,
    may_read: Condvar,
    may_write: Condvar,
}

impl RwLock for WritersFirst {
    fn new() -> Self {
        Self {
            state: Mutex::default(),
            may_read: Condvar::new(),
            may_write: Condvar::new(),
        }
    }

    fn acquire_read(&self) {
        let mut state = self.state.lock();
        while state.is_writing || state.asked > state.served {
            state = self.may_read.wait(state);
        }
        state.readers += 1;
    }

    fn release_read(&self) {
        let mut state = self.state.lock();
        state.readers -= 1;
        if state.readers == 0 {
            self.may_write.notify_one();
        }
    }

    fn acquire_write(&self) {
        let mut state = self.state.lock();
        state.asked += 1;
        while state.is_writing || state.readers > 0 {
            state = self.may_write.wait(state);
        }
        state.served += 1;
        state.is_writing = true;
    }

    fn release_write(&self) {
        let mut state = self.state.lock();
        state.is_writing = false;
        if state.asked > state.served {
            self.may_write.notify_one();
        } else {
            self.may_read.notify_all();
        }
    }
}
