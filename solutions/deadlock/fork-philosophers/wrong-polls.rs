//! Looks at both forks again and again.
//! fails: busy-wait; keeps some marks

use machine::sync::Semaphore;
use machine::{Shared, thread};

use crate::Table;

pub struct ForkPhilosophers {
    seats: usize,
    mutex: Semaphore,
    taken: Shared<Vec<bool>>,
}

impl ForkPhilosophers {
    fn mark(&self, seat: usize, is_taken: bool) {
        self.taken.with_mut(|taken| {
            taken[seat] = is_taken;
            taken[(seat + 1) % self.seats] = is_taken;
        });
    }
}

impl Table for ForkPhilosophers {
    fn new(seats: usize) -> Self {
        Self {
            seats,
            mutex: Semaphore::new(1),
            taken: Shared::new(vec![false; seats]),
        }
    }

    fn pick_up(&self, seat: usize) {
        self.mutex.wait();
        while self
            .taken
            .with(|taken| taken[seat] || taken[(seat + 1) % self.seats])
        {
            self.mutex.signal();
            thread::yield_now();
            self.mutex.wait();
        }
        self.mark(seat, true);
        self.mutex.signal();
    }

    fn put_down(&self, seat: usize) {
        self.mutex.wait();
        self.mark(seat, false);
        self.mutex.signal();
    }
}
