//! Keeps a state for each slot, and searches for one under a single mutex.

use machine::Shared;
use machine::sync::{BinarySemaphore, Semaphore};

use crate::SlotPool;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Empty,
    Busy,
    Full,
}

pub struct SlotBuffer {
    states: Shared<Vec<State>>,
    mutex: BinarySemaphore,
    empty: Semaphore,
    full: Semaphore,
}

impl SlotBuffer {
    fn claim(&self, wanted: State) -> usize {
        self.mutex.wait();
        let slot = self.states.with_mut(|states| {
            let slot = states.iter().position(|&state| state == wanted).unwrap();
            states[slot] = State::Busy;
            slot
        });
        self.mutex.signal();
        slot
    }

    fn mark(&self, slot: usize, state: State) {
        self.mutex.wait();
        self.states.with_mut(|states| states[slot] = state);
        self.mutex.signal();
    }
}

impl SlotPool for SlotBuffer {
    fn new(slots: usize) -> Self {
        Self {
            states: Shared::new(vec![State::Empty; slots]),
            mutex: BinarySemaphore::new(true),
            empty: Semaphore::new(slots),
            full: Semaphore::new(0),
        }
    }

    fn produce(&self, fill: impl FnOnce(usize)) {
        self.empty.wait();
        let slot = self.claim(State::Empty);
        fill(slot);
        self.mark(slot, State::Full);
        self.full.signal();
    }

    fn consume(&self, use_up: impl FnOnce(usize)) {
        self.full.wait();
        let slot = self.claim(State::Full);
        use_up(slot);
        self.mark(slot, State::Empty);
        self.empty.signal();
    }
}
