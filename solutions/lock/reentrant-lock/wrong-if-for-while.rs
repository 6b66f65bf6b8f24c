//! A woken waiter does not look again.
//! fails: mutual-exclusion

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
        if state.owner.is_some_and(|owner| owner != me) {
            state = self.freed.wait(state);
        }
        state.owner = Some(me);
        state.depth += 1;
    }

    fn release(&self) {
        let mut state = self.state.lock();
        assert_eq!(
            state.owner,
            Some(thread::current()),
            "only the holder may release"
        );
        state.depth -= 1;
        if state.depth == 0 {
            state.owner = None;
            self.freed.notify_one();
        }
    }
}
