//! The next turn can begin while this one is under way.
//! fails: mutual-exclusion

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
        *turn = (place + 1) % self.places;
    }

    fn end_turn(&self, _place: usize) {
        self.changed.notify_all();
    }
}
