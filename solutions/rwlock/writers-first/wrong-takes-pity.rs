//! Lets the readers have a turn after every twenty writers.
//! fails: unfair; keeps some marks

use machine::sync::{Condvar, Mutex};

use crate::RwLock;

#[derive(Default)]
struct State {
    readers: usize,
    waiting_writers: usize,
    is_writing: bool,
    writes: usize,
}

pub struct WritersFirst {
    state: Mutex<State>,
    changed: Condvar,
}

impl RwLock for WritersFirst {
    fn new() -> Self {
        Self {
            state: Mutex::default(),
            changed: Condvar::new(),
        }
    }

    fn acquire_read(&self) {
        let mut state = self.state.lock();
        while state.is_writing || (state.waiting_writers > 0 && state.writes < 20) {
            state = self.changed.wait(state);
        }
        state.readers += 1;
        state.writes = 0;
    }

    fn release_read(&self) {
        let mut state = self.state.lock();
        state.readers -= 1;
        if state.readers == 0 {
            self.changed.notify_all();
        }
    }

    fn acquire_write(&self) {
        let mut state = self.state.lock();
        state.waiting_writers += 1;
        while state.is_writing || state.readers > 0 {
            state = self.changed.wait(state);
        }
        state.waiting_writers -= 1;
        state.is_writing = true;
        state.writes += 1;
    }

    fn release_write(&self) {
        let mut state = self.state.lock();
        state.is_writing = false;
        self.changed.notify_all();
    }
}
