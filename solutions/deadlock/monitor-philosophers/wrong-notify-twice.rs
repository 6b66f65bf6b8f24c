//! Two wake-ups can miss a neighbour when three philosophers wait.
//! fails: needless-wait; keeps some marks

use machine::sync::{Condvar, Mutex};

use crate::Table;

pub struct MonitorPhilosophers {
    seats: usize,
    taken: Mutex<Vec<bool>>,
    freed: Condvar,
}

impl Table for MonitorPhilosophers {
    fn new(seats: usize) -> Self {
        Self {
            seats,
            taken: Mutex::new(vec![false; seats]),
            freed: Condvar::new(),
        }
    }

    fn pick_up(&self, seat: usize) {
        let (left, right) = (seat, (seat + 1) % self.seats);
        let mut taken = self.taken.lock();
        while taken[left] || taken[right] {
            taken = self.freed.wait(taken);
        }
        taken[left] = true;
        taken[right] = true;
    }

    fn put_down(&self, seat: usize) {
        let mut taken = self.taken.lock();
        taken[seat] = false;
        taken[(seat + 1) % self.seats] = false;
        drop(taken);
        self.freed.notify_one();
        self.freed.notify_one();
    }
}
