//! A stray release panics, but has lowered the count by then.
//! fails: panic or mutual-exclusion; keeps some marks

use machine::sync::{Condvar, Mutex};
use machine::thread::{self, ThreadId};

use crate::Lock;

#[derive(Default)]
struct State {
    owner: Option<ThreadId>,
    depth: usize,
}

pub struct ReentrantLock {
    state: Mutex<State>,
    freed: Condvar,
}

impl Lock for ReentrantLock {
    fn new() -> Self {
        Self {
            state: Mutex::default(),
            freed: Condvar::new(),
        }
    }

    fn acquire(&self) {
        let me = thread::current();
        let mut state = self.state.lock();
        while state.owner.is_some_and(|owner| owner != me) {
            state = self.freed.wait(state);
        }
        state.owner = Some(me);
        state.depth += 1;
    }

    fn release(&self) {
        let mut state = self.state.lock();
        state.depth -= 1;
        assert_eq!(
            state.owner,
            Some(thread::current()),
            "only the holder may release"
        );
        if state.depth == 0 {
            state.owner = None;
            self.freed.notify_one();
        }
    }
}
