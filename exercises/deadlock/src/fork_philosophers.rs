//! Task `fork-philosophers`. Read it with `cargo xtask show fork-philosophers`, and grade it with
//! `cargo xtask grade fork-philosophers`.

// Delete this line once you use the imports and the arguments.
#![allow(unused_imports, unused_variables)]

use machine::sync::Semaphore;

use crate::Table;

pub struct ForkPhilosophers {
    // Your fields go here.
}

impl Table for ForkPhilosophers {
    fn new(seats: usize) -> Self {
        todo!()
    }

    fn pick_up(&self, seat: usize) {
        todo!()
    }

    fn put_down(&self, seat: usize) {
        todo!()
    }
}
