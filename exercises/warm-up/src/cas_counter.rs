//! Task `cas-counter`. Read it with `cargo xtask show cas-counter`, and grade it with
//! `cargo xtask grade cas-counter`.

// Delete this line once you use the imports and the arguments.
#![allow(unused_imports, unused_variables)]

use machine::atomic::{AtomicUsize, Ordering};

use crate::Counter;

pub struct CasCounter {
    // Your fields go here.
}

impl Counter for CasCounter {
    fn new(start: usize) -> Self {
        todo!()
    }

    fn increment(&self) -> usize {
        todo!()
    }

    fn get(&self) -> usize {
        todo!()
    }
}
