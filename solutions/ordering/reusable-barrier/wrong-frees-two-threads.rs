//! Two wake-ups are enough only for a barrier of three.
//! fails: lost-wakeup; keeps some marks

use machine::sync::{Condvar, Mutex};

use crate::Barrier;

struct State {
    arrived: usize,
    round: u64,
}

pub struct ReusableBarrier {
    threads: usize,
    state: Mutex<State>,
    round_over: Condvar,
}

impl Barrier for ReusableBarrier {
    fn new(threads: usize) -> Self {
        Self {
            threads,
            state: Mutex::new(State {
                arrived: 0,
                round: 0,
            }),
            round_over: Condvar::new(),
        }
    }

    fn wait(&self) {
        let mut state = self.state.lock();
        let round = state.round;
        state.arrived += 1;
        if state.arrived == self.threads {
            state.arrived = 0;
            state.round += 1;
            self.round_over.notify_one();
            self.round_over.notify_one();
        }
        while state.round == round {
            state = self.round_over.wait(state);
        }
    }
}
