//! Everybody can hold a left fork and wait for a right one.
//! fails: deadlock

use machine::sync::Semaphore;

use crate::Table;

pub struct ForkPhilosophers {
    forks: Vec<Semaphore>,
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
        }
    }

    fn pick_up(&self, seat: usize) {
        let (left, right) = self.forks_of(seat);
        self.forks[left].wait();
        self.forks[right].wait();
    }

    fn put_down(&self, seat: usize) {
        let (left, right) = self.forks_of(seat);
        self.forks[left].signal();
        self.forks[right].signal();
    }
}
