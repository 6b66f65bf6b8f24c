//! Each thread waits for the earlier ones of the other kind to leave. Writers with no reader
//! between them race.

use machine::sync::{Condvar, Mutex};

use crate::RwLock;

#[derive(Default)]
struct State {
    readers_come: u64,
    readers_gone: u64,
    writers_come: u64,
    writers_gone: u64,
    is_writing: bool,
}

pub struct FairRwlock {
    state: Mutex<State>,
    changed: Condvar,
}

impl RwLock for FairRwlock {
    fn new() -> Self {
        Self {
            state: Mutex::default(),
            changed: Condvar::new(),
        }
    }

    fn acquire_read(&self) {
        let mut state = self.state.lock();
        let earlier = state.writers_come;
        state.readers_come += 1;
        while state.writers_gone < earlier {
            state = self.changed.wait(state);
        }
    }

    fn release_read(&self) {
        self.state.lock().readers_gone += 1;
        self.changed.notify_all();
    }

    fn acquire_write(&self) {
        let mut state = self.state.lock();
        let earlier = state.readers_come;
        state.writers_come += 1;
        while state.readers_gone < earlier || state.is_writing {
            state = self.changed.wait(state);
        }
        state.is_writing = true;
    }

    fn release_write(&self) {
        let mut state = self.state.lock();
        state.is_writing = false;
        state.writers_gone += 1;
        self.changed.notify_all();
    }
}
