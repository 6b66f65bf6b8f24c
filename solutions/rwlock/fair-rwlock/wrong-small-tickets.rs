//! The tickets run out after 255 calls.
//! fails: panic; keeps some marks

use machine::sync::{Condvar, Mutex};

use crate::RwLock;

#[derive(Default)]
struct State {
    drawn: u8,
    /// The ticket at the head of the line.
    serving: u8,
    readers: usize,
    is_writing: bool,
}

impl State {
    fn draw(&mut self) -> u8 {
        self.drawn += 1;
        self.drawn - 1
    }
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
        let ticket = state.draw();
        while state.serving != ticket || state.is_writing {
            state = self.changed.wait(state);
        }
        state.readers += 1;
        state.serving += 1;
        // The next in line may be a reader too.
        self.changed.notify_all();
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
        let ticket = state.draw();
        while state.serving != ticket || state.is_writing || state.readers > 0 {
            state = self.changed.wait(state);
        }
        state.is_writing = true;
        state.serving += 1;
    }

    fn release_write(&self) {
        let mut state = self.state.lock();
        state.is_writing = false;
        self.changed.notify_all();
    }
}
