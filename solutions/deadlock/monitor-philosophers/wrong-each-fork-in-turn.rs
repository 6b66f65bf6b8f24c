//! Keeps the left fork while it waits for the right one.
//! fails: lost-wakeup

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
        for fork in [left, right] {
            while taken[fork] {
                taken = self.freed.wait(taken);
            }
            taken[fork] = true;
        }
    }

    fn put_down(&self, seat: usize) {
        let mut taken = self.taken.lock();
        taken[seat] = false;
        taken[(seat + 1) % self.seats] = false;
        drop(taken);
        self.freed.notify_all();
    }
}
