//! Each place has a condition of its own, so a turn wakes only the thread that can use it.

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
        let mut turn = self.turn.lock();
        while *turn != place {
            turn = self.my_turn[place].wait(turn);
        }
    }

    fn end_turn(&self, place: usize) {
        let mut turn = self.turn.lock();
        *turn = (place + 1) % self.my_turn.len();
        self.my_turn[*turn].notify_one();
    }
}
