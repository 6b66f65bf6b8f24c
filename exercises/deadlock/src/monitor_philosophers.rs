//! Task `monitor-philosophers`. Read it with `cargo xtask show monitor-philosophers`, and grade it
//! with `cargo xtask grade monitor-philosophers`.

// Delete this line once you use the imports and the arguments.
#![allow(unused_imports, unused_variables)]

use machine::sync::{Condvar, Mutex};

use crate::Table;

pub struct MonitorPhilosophers {
    // Your fields go here.
}

impl Table for MonitorPhilosophers {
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
