//! Task `join-event`. Read it with `cargo xtask show join-event`, and grade it with
//! `cargo xtask grade join-event`.

// Delete this line once you use the imports.
#![allow(unused_imports)]

use machine::sync::{Condvar, Mutex, Semaphore};

use crate::Event;

pub struct JoinEvent {
    // Your fields go here.
}

impl Event for JoinEvent {
    fn new() -> Self {
        todo!()
    }

    fn finish(&self) {
        todo!()
    }

    fn join(&self) {
        todo!()
    }
}
