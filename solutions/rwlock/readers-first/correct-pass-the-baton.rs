//! Whoever leaves passes the entry semaphore to a waiter that can go on, to a reader if it can.

use machine::Shared;
use machine::sync::BinarySemaphore;

use crate::RwLock;

#[derive(Default)]
struct State {
    readers: usize,
    is_writing: bool,
    waiting_readers: usize,
    waiting_writers: usize,
}

impl State {
    fn admits_reader(&self) -> bool {
        !self.is_writing
    }

    fn admits_writer(&self) -> bool {
        !self.is_writing && self.readers == 0
    }
}

pub struct ReadersFirst {
    state: Shared<State>,
    entry: BinarySemaphore,
    may_read: BinarySemaphore,
    may_write: BinarySemaphore,
}

impl ReadersFirst {
    fn pass_baton(&self) {
        let next = self.state.with_mut(|state| {
            if state.waiting_readers > 0 && state.admits_reader() {
                state.waiting_readers -= 1;
                &self.may_read
            } else if state.waiting_writers > 0 && state.admits_writer() {
                state.waiting_writers -= 1;
                &self.may_write
            } else {
                &self.entry
            }
        });
        next.signal();
    }
}

impl RwLock for ReadersFirst {
    fn new() -> Self {
        Self {
            state: Shared::default(),
            entry: BinarySemaphore::new(true),
            may_read: BinarySemaphore::new(false),
            may_write: BinarySemaphore::new(false),
        }
    }

    fn acquire_read(&self) {
        self.entry.wait();
        if !self.state.with(State::admits_reader) {
            self.state.with_mut(|state| state.waiting_readers += 1);
            self.entry.signal();
            self.may_read.wait();
        }
        self.state.with_mut(|state| state.readers += 1);
        self.pass_baton();
    }

    fn release_read(&self) {
        self.entry.wait();
        self.state.with_mut(|state| state.readers -= 1);
        self.pass_baton();
    }

    fn acquire_write(&self) {
        self.entry.wait();
        if !self.state.with(State::admits_writer) {
            self.state.with_mut(|state| state.waiting_writers += 1);
            self.entry.signal();
            self.may_write.wait();
        }
        self.state.with_mut(|state| state.is_writing = true);
        self.pass_baton();
    }

    fn release_write(&self) {
        self.entry.wait();
        self.state.with_mut(|state| state.is_writing = false);
        self.pass_baton();
    }
}
