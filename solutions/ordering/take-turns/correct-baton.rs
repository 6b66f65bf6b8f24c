//! Each place has its own mutex and flag, and a baton goes from one to the next.

use machine::sync::{Condvar, Mutex};

use crate::Rotation;

struct Place {
    has_baton: Mutex<bool>,
    handed: Condvar,
}

pub struct TakeTurns {
    places: Vec<Place>,
}

impl Rotation for TakeTurns {
    fn new(places: usize) -> Self {
        let place = |place| Place {
            has_baton: Mutex::new(place == 0),
            handed: Condvar::new(),
        };
        Self {
            places: (0..places).map(place).collect(),
        }
    }

    fn begin_turn(&self, place: usize) {
        let Place { has_baton, handed } = &self.places[place];
        *handed.wait_while(has_baton.lock(), |has| !*has) = false;
    }

    fn end_turn(&self, place: usize) {
        let next = &self.places[(place + 1) % self.places.len()];
        *next.has_baton.lock() = true;
        next.handed.notify_one();
    }
}
