//! A count of eight bits skips a place when it wraps around, unless their number divides 256.
//! fails: wrong-result or lost-wakeup; keeps some marks

use machine::sync::{Condvar, Mutex};

use crate::Rotation;

pub struct TakeTurns {
    places: usize,
    turn: Mutex<u8>,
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
        while usize::from(*turn) % self.places != place {
            turn = self.changed.wait(turn);
        }
    }

    fn end_turn(&self, _place: usize) {
        let mut turn = self.turn.lock();
        *turn = turn.wrapping_add(1);
        self.changed.notify_all();
    }
}
