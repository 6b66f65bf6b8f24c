//! One condition, a count of turns that only grows, and a notification after the unlock.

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
        while *turn % self.places != place {
            turn = self.changed.wait(turn);
        }
    }

    fn end_turn(&self, _place: usize) {
        *self.turn.lock() += 1;
        self.changed.notify_all();
    }
}
