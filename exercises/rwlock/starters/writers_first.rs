//! Task `writers-first`. Read it with `cargo xtask show writers-first`, and grade it with
//! `cargo xtask grade writers-first`.

// Delete this line once you use the imports.
#![allow(unused_imports)]

use machine::Shared;
use machine::sync::{Condvar, Mutex, Semaphore};

use crate::RwLock;

pub struct WritersFirst {
    // Your fields go here.
}

impl RwLock for WritersFirst {
    fn new() -> Self {
        todo!()
    }

    fn acquire_read(&self) {
        todo!()
    }

    fn release_read(&self) {
        todo!()
    }

    fn acquire_write(&self) {
        todo!()
    }

    fn release_write(&self) {
        todo!()
    }
}
