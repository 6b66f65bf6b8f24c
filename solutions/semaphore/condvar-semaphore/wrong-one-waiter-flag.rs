//! A flag says whether anybody waits, and the first signal clears it for all.
//! fails: lost-wakeup; keeps some marks

use machine::sync::{Condvar, Mutex};

use crate::Semaphore;

pub struct CondvarSemaphore {
    state: Mutex<State>,
    signalled: Condvar,
}

struct State {
    permits: usize,
    has_waiter: bool,
}

impl Semaphore for CondvarSemaphore {
    fn new(permits: usize) -> Self {
        Self {
            state: Mutex::new(State {
                permits,
                has_waiter: false,
            }),
            signalled: Condvar::new(),
        }
    }

    fn wait(&self) {
        let mut state = self.state.lock();
        while state.permits == 0 {
            state.has_waiter = true;
            state = self.signalled.wait(state);
        }
        state.permits -= 1;
    }

    fn signal(&self) {
        let mut state = self.state.lock();
        state.permits += 1;
        if state.has_waiter {
            state.has_waiter = false;
            self.signalled.notify_one();
        }
    }
}
