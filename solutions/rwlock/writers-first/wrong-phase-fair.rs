//! Lets the waiting readers in after every writer, even if another writer waits.
//! fails: unfair; keeps some marks

use machine::sync::{Condvar, Mutex};

use crate::RwLock;

#[derive(Default)]
struct State {
    readers: usize,
    waiting_readers: usize,
    /// Those that write or wait to.
    writers: usize,
    /// How many writers have left.
    phase: usize,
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
        if state.writers == 0 {
            state.readers += 1;
            return;
        }
        state.waiting_readers += 1;
        let phase = state.phase;
        while state.phase == phase {
            state = self.changed.wait(state);
        }
    }

    fn release_read(&self) {
        let mut state = self.state.lock();
        state.readers -= 1;
        self.changed.notify_all();
    }

    fn acquire_write(&self) {
        let mut state = self.state.lock();
        let ticket = state.phase + state.writers;
        state.writers += 1;
        while state.phase != ticket || state.readers > 0 {
            state = self.changed.wait(state);
        }
    }

    fn release_write(&self) {
        let mut state = self.state.lock();
        state.writers -= 1;
        state.phase += 1;
        state.readers = std::mem::take(&mut state.waiting_readers);
        self.changed.notify_all();
    }
}
