//! Task `condvar-semaphore`. Read it with `cargo xtask show condvar-semaphore`, and grade it with
//! `cargo xtask grade condvar-semaphore`.

// Delete this line once you use the imports and the parameters.
#![allow(unused_imports, unused_variables)]

use machine::sync::{Condvar, Mutex};

// The trait that you implement. Do not import the machine's type of the same name.
use crate::Semaphore;

pub struct CondvarSemaphore {
    // Your fields go here.
}

impl Semaphore for CondvarSemaphore {
    fn new(permits: usize) -> Self {
        todo!()
    }

    fn wait(&self) {
        todo!()
    }

    fn signal(&self) {
        todo!()
    }
}
