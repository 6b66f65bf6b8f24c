//! Waits by looking again and again.
//! fails: busy-wait; keeps some marks

use machine::sync::Mutex;
use machine::thread;

use crate::RwLock;

#[derive(Default)]
struct State {
    readers: usize,
    waiting_writers: usize,
    is_writing: bool,
}

pub struct WritersFirst {
    state: Mutex<State>,
}

impl RwLock for WritersFirst {
    fn new() -> Self {
        Self {
            state: Mutex::default(),
        }
    }

    fn acquire_read(&self) {
        let mut state = self.state.lock();
        while state.is_writing || state.waiting_writers > 0 {
            drop(state);
            thread::yield_now();
            state = self.state.lock();
        }
        state.readers += 1;
    }

    fn release_read(&self) {
        let mut state = self.state.lock();
        state.readers -= 1;
    }

    fn acquire_write(&self) {
        let mut state = self.state.lock();
        state.waiting_writers += 1;
        while state.is_writing || state.readers > 0 {
            drop(state);
            thread::yield_now();
            state = self.state.lock();
        }
        state.waiting_writers -= 1;
        state.is_writing = true;
    }

    fn release_write(&self) {
        let mut state = self.state.lock();
        state.is_writing = false;
    }
}
