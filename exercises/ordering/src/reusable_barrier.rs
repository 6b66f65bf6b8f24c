//! Task `reusable-barrier`. Read it with `cargo xtask show reusable-barrier`, and grade it with
//! `cargo xtask grade reusable-barrier`.

// Delete this line once you use the imports and the arguments.
#![allow(unused_imports, unused_variables)]

use machine::sync::{Condvar, Mutex, Semaphore};

use crate::Barrier;

pub struct ReusableBarrier {
    // Your fields go here.
}

impl Barrier for ReusableBarrier {
    fn new(threads: usize) -> Self {
        todo!()
    }

    fn wait(&self) {
        todo!()
    }
}
