//! Waiters never sleep.
//! fails: busy-wait; keeps some marks

use machine::sync::Mutex;
use machine::thread;

use crate::Table;

pub struct MonitorPhilosophers {
    seats: usize,
    taken: Mutex<Vec<bool>>,
}

impl Table for MonitorPhilosophers {
    fn new(seats: usize) -> Self {
        Self {
            seats,
            taken: Mutex::new(vec![false; seats]),
        }
    }

    fn pick_up(&self, seat: usize) {
        let (left, right) = (seat, (seat + 1) % self.seats);
        let mut taken = self.taken.lock();
        while taken[left] || taken[right] {
            drop(taken);
            thread::yield_now();
            taken = self.taken.lock();
        }
        taken[left] = true;
        taken[right] = true;
    }

    fn put_down(&self, seat: usize) {
        let mut taken = self.taken.lock();
        taken[seat] = false;
        taken[(seat + 1) % self.seats] = false;
    }
}
