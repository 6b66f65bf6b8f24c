//! A queue of waiters with a semaphore each. Whoever leaves lets in the next writer, or the next
//! run of readers.

use std::collections::VecDeque;

use machine::sync::{Mutex, Semaphore};
use machine::thread;

use crate::RwLock;

#[derive(Default)]
struct State {
    /// A reader weighs 1, and a writer as much as fits.
    weight: usize,
    /// Each waiter's index and weight.
    line: VecDeque<(usize, usize)>,
}

pub struct FairRwlock {
    state: Mutex<State>,
    beds: [Semaphore; thread::MAX],
}

impl FairRwlock {
    fn acquire(&self, weight: usize) {
        let me = thread::current().index();
        let mut state = self.state.lock();
        state.line.push_back((me, weight));
        self.admit(&mut state);
        drop(state);
        self.beds[me].wait();
    }

    fn release(&self, weight: usize) {
        let mut state = self.state.lock();
        state.weight -= weight;
        self.admit(&mut state);
    }

    fn admit(&self, state: &mut State) {
        while let Some(&(next, weight)) = state.line.front()
            && state.weight + weight <= thread::MAX
        {
            state.line.pop_front();
            state.weight += weight;
            self.beds[next].signal();
        }
    }
}

impl RwLock for FairRwlock {
    fn new() -> Self {
        Self {
            state: Mutex::default(),
            beds: std::array::from_fn(|_| Semaphore::new(0)),
        }
    }

    fn acquire_read(&self) {
        self.acquire(1);
    }

    fn release_read(&self) {
        self.release(1);
    }

    fn acquire_write(&self) {
        self.acquire(thread::MAX);
    }

    fn release_write(&self) {
        self.release(thread::MAX);
    }
}
