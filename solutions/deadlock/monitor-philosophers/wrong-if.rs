//! Takes any wake-up to mean that it has been served.
//! fails: mutual-exclusion; keeps some marks

use machine::sync::{Condvar, Mutex};

use crate::Table;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Thinking,
    Hungry,
    Eating,
}

pub struct MonitorPhilosophers {
    states: Mutex<Vec<State>>,
    served: Vec<Condvar>,
}

impl MonitorPhilosophers {
    fn neighbours(&self, seat: usize) -> [usize; 2] {
        let seats = self.served.len();
        [(seat + seats - 1) % seats, (seat + 1) % seats]
    }

    fn test(&self, states: &mut [State], seat: usize) {
        let is_free = self
            .neighbours(seat)
            .iter()
            .all(|&it| states[it] != State::Eating);
        if states[seat] == State::Hungry && is_free {
            states[seat] = State::Eating;
            self.served[seat].notify_one();
        }
    }
}

impl Table for MonitorPhilosophers {
    fn new(seats: usize) -> Self {
        Self {
            states: Mutex::new(vec![State::Thinking; seats]),
            served: (0..seats).map(|_| Condvar::new()).collect(),
        }
    }

    fn pick_up(&self, seat: usize) {
        let mut states = self.states.lock();
        states[seat] = State::Hungry;
        self.test(&mut states, seat);
        if states[seat] != State::Eating {
            drop(self.served[seat].wait(states));
        }
    }

    fn put_down(&self, seat: usize) {
        let mut states = self.states.lock();
        states[seat] = State::Thinking;
        for neighbour in self.neighbours(seat) {
            self.test(&mut states, neighbour);
        }
    }
}
