//! One condition for all, so the wake-up can go to a thread whose turn it is not.
//! fails: lost-wakeup

use machine::sync::{Condvar, Mutex};

use crate::Rotation;

pub struct TakeTurns {
    places: usize,
    turn: Mutex<usize>,
    changed: Condvar,
}

impl Rotation for TakeTurns {
    fn new(places: usize) -> Self {
        Self {
            places,
            turn: Mutex::new(0),
            changed: Condvar::new(),
        }
    }

    fn begin_turn(&self, place: usize) {
        let mut turn = self.turn.lock();
        while *turn != place {
            turn = self.changed.wait(turn);
        }
    }

    fn end_turn(&self, place: usize) {
        let mut turn = self.turn.lock();
        *turn = (place + 1) % self.places;
        self.changed.notify_one();
    }
}
