//! Task `take-turns`. Read it with `cargo xtask show take-turns`, and grade it with
//! `cargo xtask grade take-turns`.

// Delete this line once you use the imports and the arguments.
#![allow(unused_imports, unused_variables)]

use machine::sync::{Condvar, Mutex};

use crate::Rotation;

pub struct TakeTurns {
    // Your fields go here.
}

impl Rotation for TakeTurns {
    fn new(places: usize) -> Self {
        todo!()
    }

    fn begin_turn(&self, place: usize) {
        todo!()
    }

    fn end_turn(&self, place: usize) {
        todo!()
    }
}
