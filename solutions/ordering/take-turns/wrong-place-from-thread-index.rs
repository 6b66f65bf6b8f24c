//! Takes the thread's index for its place.
//! fails: wrong-result or lost-wakeup or mutual-exclusion; keeps some marks

use machine::sync::{Condvar, Mutex};
use machine::thread;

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

    fn begin_turn(&self, _place: usize) {
        let place = thread::current().index();
        let mut turn = self.turn.lock();
        while *turn != place {
            turn = self.changed.wait(turn);
        }
    }

    fn end_turn(&self, place: usize) {
        let mut turn = self.turn.lock();
        *turn = (place + 1) % self.places;
        self.changed.notify_all();
    }
}
