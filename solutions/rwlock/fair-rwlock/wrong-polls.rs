//! Waits by looking again and again.
//! fails: busy-wait; keeps some marks

use machine::sync::Mutex;

use crate::RwLock;

#[derive(Default)]
struct State {
    drawn: u64,
    /// The ticket at the head of the line.
    serving: u64,
    readers: usize,
    is_writing: bool,
}

impl State {
    fn draw(&mut self) -> u64 {
        self.drawn += 1;
        self.drawn - 1
    }
}

pub struct FairRwlock {
    state: Mutex<State>,
}

impl RwLock for FairRwlock {
    fn new() -> Self {
        Self {
            state: Mutex::default(),
        }
    }

    fn acquire_read(&self) {
        let mut state = self.state.lock();
        let ticket = state.draw();
        while state.serving != ticket || state.is_writing {
            drop(state);
            state = self.state.lock();
        }
        state.readers += 1;
        state.serving += 1;
    }

    fn release_read(&self) {
        let mut state = self.state.lock();
        state.readers -= 1;
    }

    fn acquire_write(&self) {
        let mut state = self.state.lock();
        let ticket = state.draw();
        while state.serving != ticket || state.is_writing || state.readers > 0 {
            drop(state);
            state = self.state.lock();
        }
        state.is_writing = true;
        state.serving += 1;
    }

    fn release_write(&self) {
        let mut state = self.state.lock();
        state.is_writing = false;
    }
}
