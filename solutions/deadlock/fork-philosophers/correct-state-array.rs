//! Tanenbaum's way: a state for each philosopher, and a semaphore on which it is told to eat.

use machine::Shared;
use machine::sync::Semaphore;

use crate::Table;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Thinking,
    Hungry,
    Eating,
}

pub struct ForkPhilosophers {
    mutex: Semaphore,
    states: Shared<Vec<State>>,
    may_eat: Vec<Semaphore>,
}

impl ForkPhilosophers {
    fn neighbours(&self, seat: usize) -> [usize; 2] {
        let seats = self.may_eat.len();
        [(seat + seats - 1) % seats, (seat + 1) % seats]
    }

    fn test(&self, seat: usize) {
        let states = self.states.get();
        let is_free = self
            .neighbours(seat)
            .iter()
            .all(|&it| states[it] != State::Eating);
        if states[seat] == State::Hungry && is_free {
            self.states.with_mut(|states| states[seat] = State::Eating);
            self.may_eat[seat].signal();
        }
    }
}

impl Table for ForkPhilosophers {
    fn new(seats: usize) -> Self {
        Self {
            mutex: Semaphore::new(1),
            states: Shared::new(vec![State::Thinking; seats]),
            may_eat: (0..seats).map(|_| Semaphore::new(0)).collect(),
        }
    }

    fn pick_up(&self, seat: usize) {
        self.mutex.wait();
        self.states.with_mut(|states| states[seat] = State::Hungry);
        self.test(seat);
        self.mutex.signal();
        self.may_eat[seat].wait();
    }

    fn put_down(&self, seat: usize) {
        self.mutex.wait();
        self.states
            .with_mut(|states| states[seat] = State::Thinking);
        for neighbour in self.neighbours(seat) {
            self.test(neighbour);
        }
        self.mutex.signal();
    }
}
