//! Trusts that only the place before it ever ends its wait.
//! fails: wrong-result or mutual-exclusion; keeps some marks

use machine::sync::{Condvar, Mutex};

use crate::Rotation;

pub struct TakeTurns {
    turn: Mutex<usize>,
    my_turn: Vec<Condvar>,
}

impl Rotation for TakeTurns {
    fn new(places: usize) -> Self {
        Self {
            turn: Mutex::new(0),
            my_turn: (0..places).map(|_| Condvar::new()).collect(),
        }
    }

    fn begin_turn(&self, place: usize) {
        let turn = self.turn.lock();
        if *turn != place {
            drop(self.my_turn[place].wait(turn));
        }
    }

    fn end_turn(&self, place: usize) {
        let mut turn = self.turn.lock();
        *turn = (place + 1) % self.my_turn.len();
        self.my_turn[*turn].notify_one();
    }
}
