//! Waiters never sleep.
//! fails: busy-wait; keeps some marks

use machine::sync::Mutex;
use machine::thread;

use crate::Barrier;

struct State {
    arrived: usize,
    round: u64,
}

pub struct ReusableBarrier {
    threads: usize,
    state: Mutex<State>,
}

impl Barrier for ReusableBarrier {
    fn new(threads: usize) -> Self {
        Self {
            threads,
            state: Mutex::new(State {
                arrived: 0,
                round: 0,
            }),
        }
    }

    fn wait(&self) {
        let mut state = self.state.lock();
        let round = state.round;
        state.arrived += 1;
        if state.arrived == self.threads {
            state.arrived = 0;
            state.round += 1;
        }
        drop(state);
        while self.state.lock().round == round {
            thread::yield_now();
        }
    }
}
