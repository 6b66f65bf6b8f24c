//! Waiters never sleep.
//! fails: busy-wait; keeps some marks

use machine::sync::Mutex;
use machine::thread;

use crate::Rotation;

pub struct TakeTurns {
    places: usize,
    turn: Mutex<usize>,
}

impl Rotation for TakeTurns {
    fn new(places: usize) -> Self {
        Self {
            places,
            turn: Mutex::new(0),
        }
    }

    fn begin_turn(&self, place: usize) {
        while *self.turn.lock() != place {
            thread::yield_now();
        }
    }

    fn end_turn(&self, place: usize) {
        *self.turn.lock() = (place + 1) % self.places;
    }
}
