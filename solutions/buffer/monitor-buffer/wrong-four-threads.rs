//! Has a condition variable for each thread, but only for the first four.
//! fails: panic; keeps some marks

use std::collections::VecDeque;

use machine::sync::{Condvar, Mutex};
use machine::thread;

use crate::BoundedBuffer;

struct State<T> {
    items: VecDeque<T>,
    sleepers: Vec<usize>,
}

pub struct MonitorBuffer<T> {
    state: Mutex<State<T>>,
    capacity: usize,
    beds: [Condvar; 4],
}

impl<T> MonitorBuffer<T> {
    fn when<R>(
        &self,
        is_ready: impl Fn(usize) -> bool,
        change: impl FnOnce(&mut VecDeque<T>) -> R,
    ) -> R {
        let me = thread::current().index();
        let mut state = self.state.lock();
        while !is_ready(state.items.len()) {
            state.sleepers.push(me);
            state = self.beds[me].wait(state);
        }
        for sleeper in state.sleepers.drain(..) {
            self.beds[sleeper].notify_one();
        }
        change(&mut state.items)
    }
}

impl<T: Send + 'static> BoundedBuffer<T> for MonitorBuffer<T> {
    fn new(capacity: usize) -> Self {
        Self {
            state: Mutex::new(State {
                items: VecDeque::new(),
                sleepers: Vec::new(),
            }),
            capacity,
            beds: Default::default(),
        }
    }

    fn put(&self, item: T) {
        self.when(|held| held < self.capacity, |items| items.push_back(item));
    }

    fn take(&self) -> T {
        self.when(|held| held > 0, VecDeque::pop_front).unwrap()
    }
}
