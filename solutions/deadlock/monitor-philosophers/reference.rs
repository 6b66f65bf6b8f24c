//! A philosopher starts only when neither neighbour eats, and tells both when it stops.

use machine::sync::{Condvar, Mutex};

use crate::Table;

pub struct MonitorPhilosophers {
    eating: Mutex<Vec<bool>>,
    neighbour_left: Vec<Condvar>,
}

impl MonitorPhilosophers {
    fn neighbours(&self, seat: usize) -> [usize; 2] {
        let seats = self.neighbour_left.len();
        [(seat + seats - 1) % seats, (seat + 1) % seats]
    }
}

impl Table for MonitorPhilosophers {
    fn new(seats: usize) -> Self {
        Self {
            eating: Mutex::new(vec![false; seats]),
            neighbour_left: (0..seats).map(|_| Condvar::new()).collect(),
        }
    }

    fn pick_up(&self, seat: usize) {
        let [left, right] = self.neighbours(seat);
        let mut eating = self.eating.lock();
        while eating[left] || eating[right] {
            eating = self.neighbour_left[seat].wait(eating);
        }
        eating[seat] = true;
    }

    fn put_down(&self, seat: usize) {
        let mut eating = self.eating.lock();
        eating[seat] = false;
        for neighbour in self.neighbours(seat) {
            self.neighbour_left[neighbour].notify_one();
        }
    }
}
