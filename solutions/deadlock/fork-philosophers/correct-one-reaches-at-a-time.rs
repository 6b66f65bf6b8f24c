//! A gate is held while reaching for the forks, but not while eating.

use machine::sync::{BinarySemaphore, Semaphore};

use crate::Table;

pub struct ForkPhilosophers {
    forks: Vec<Semaphore>,
    gate: BinarySemaphore,
}

impl ForkPhilosophers {
    fn forks_of(&self, seat: usize) -> (usize, usize) {
        (seat, (seat + 1) % self.forks.len())
    }
}

impl Table for ForkPhilosophers {
    fn new(seats: usize) -> Self {
        Self {
            forks: (0..seats).map(|_| Semaphore::new(1)).collect(),
            gate: BinarySemaphore::new(true),
        }
    }

    fn pick_up(&self, seat: usize) {
        let (left, right) = self.forks_of(seat);
        self.gate.wait();
        self.forks[left].wait();
        self.forks[right].wait();
        self.gate.signal();
    }

    fn put_down(&self, seat: usize) {
        let (left, right) = self.forks_of(seat);
        self.forks[left].signal();
        self.forks[right].signal();
    }
}
