//! Hands the lock to those that it wakes. That is right until `wait` returns for no reason.
//! fails: mutual-exclusion or panic or data-race; keeps some marks

use machine::sync::{Condvar, Mutex};

use crate::RwLock;

#[derive(Default)]
struct State {
    readers: usize,
    is_writing: bool,
    waiting_readers: usize,
    waiting_writers: usize,
}

pub struct WritersFirst {
    state: Mutex<State>,
    may_read: Condvar,
    may_write: Condvar,
}

impl WritersFirst {
    fn hand_over(&self, state: &mut State) {
        if state.waiting_writers == 0 {
            state.readers += std::mem::take(&mut state.waiting_readers);
            self.may_read.notify_all();
        } else if state.readers == 0 && state.waiting_writers > 0 {
            state.waiting_writers -= 1;
            state.is_writing = true;
            self.may_write.notify_one();
        }
    }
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
        if state.is_writing || state.waiting_writers > 0 {
            state.waiting_readers += 1;
            drop(self.may_read.wait(state));
        } else {
            state.readers += 1;
        }
    }

    fn release_read(&self) {
        let mut state = self.state.lock();
        state.readers -= 1;
        self.hand_over(&mut state);
    }

    fn acquire_write(&self) {
        let mut state = self.state.lock();
        if state.is_writing || state.readers > 0 {
            state.waiting_writers += 1;
            drop(self.may_write.wait(state));
        } else {
            state.is_writing = true;
        }
    }

    fn release_write(&self) {
        let mut state = self.state.lock();
        state.is_writing = false;
        self.hand_over(&mut state);
    }
}
