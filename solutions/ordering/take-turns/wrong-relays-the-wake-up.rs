//! A thread that is woken out of turn passes the wake-up on. Two such threads can pass it back and
//! forth for ever.
//! fails: busy-wait or livelock or lost-wakeup; keeps some marks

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
            if *turn != place {
                self.changed.notify_one();
            }
        }
    }

    fn end_turn(&self, place: usize) {
        let mut turn = self.turn.lock();
        *turn = (place + 1) % self.places;
        self.changed.notify_one();
    }
}
