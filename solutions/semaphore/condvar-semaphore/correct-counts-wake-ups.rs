//! The count goes negative, and a second one says how many waiters may go.

use machine::sync::{Condvar, Mutex};

use crate::*;

pub struct CondvarSemaphore {
    state: Mutex<State>,
    signalled: Condvar,
}

struct State {
    value: i32,
    wakeups: u32,
}

impl Semaphore for CondvarSemaphore {
    fn new(permits: usize) -> Self {
        Self {
            state: Mutex::new(State {
                value: permits as i32,
                wakeups: 0,
            }),
            signalled: Condvar::new(),
        }
    }

    fn wait(&self) {
        let mut state = self.state.lock();
        state.value -= 1;
        if state.value < 0 {
            loop {
                state = self.signalled.wait(state);
                if state.wakeups > 0 {
                    break;
                }
            }
            state.wakeups -= 1;
        }
    }

    fn signal(&self) {
        let mut state = self.state.lock();
        state.value += 1;
        if state.value <= 0 {
            state.wakeups += 1;
            self.signalled.notify_one();
        }
    }
}
