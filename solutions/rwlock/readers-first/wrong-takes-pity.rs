//! Holds readers back once fifty have passed a waiting writer.
//! fails: needless-wait; keeps some marks

use machine::sync::{Condvar, Mutex};

use crate::RwLock;

#[derive(Default)]
struct State {
    readers: usize,
    is_writing: bool,
    waiting_writers: usize,
    passes: usize,
}

pub struct ReadersFirst {
    state: Mutex<State>,
    may_read: Condvar,
    may_write: Condvar,
}

impl RwLock for ReadersFirst {
    fn new() -> Self {
        Self {
            state: Mutex::default(),
            may_read: Condvar::new(),
            may_write: Condvar::new(),
        }
    }

    fn acquire_read(&self) {
        let mut state = self.state.lock();
        while state.is_writing || state.passes >= 50 {
            state = self.may_read.wait(state);
        }
        state.passes += usize::from(state.waiting_writers > 0);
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
        state.waiting_writers += 1;
        while state.is_writing || state.readers > 0 {
            state = self.may_write.wait(state);
        }
        state.waiting_writers -= 1;
        state.passes = 0;
        state.is_writing = true;
    }

    fn release_write(&self) {
        let mut state = self.state.lock();
        state.is_writing = false;
        self.may_read.notify_all();
        self.may_write.notify_one();
    }
}
