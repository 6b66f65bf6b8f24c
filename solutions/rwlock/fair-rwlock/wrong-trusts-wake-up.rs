//! Takes any return from `wait` for its turn, which is right until one comes for no reason.
//! fails: mutual-exclusion or panic or data-race; keeps some marks

use std::collections::VecDeque;

use machine::sync::{Condvar, Mutex};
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
    beds: [Condvar; thread::MAX],
}

impl FairRwlock {
    fn acquire(&self, weight: usize) {
        let me = thread::current().index();
        let mut state = self.state.lock();
        if state.line.is_empty() && state.weight + weight <= thread::MAX {
            state.weight += weight;
        } else {
            state.line.push_back((me, weight));
            drop(self.beds[me].wait(state));
        }
    }

    fn release(&self, weight: usize) {
        let mut state = self.state.lock();
        state.weight -= weight;
        while let Some(&(next, weight)) = state.line.front()
            && state.weight + weight <= thread::MAX
        {
            state.line.pop_front();
            state.weight += weight;
            self.beds[next].notify_one();
        }
    }
}

impl RwLock for FairRwlock {
    fn new() -> Self {
        Self {
            state: Mutex::default(),
            beds: std::array::from_fn(|_| Condvar::new()),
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
