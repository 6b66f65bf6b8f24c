//! Task `peterson-lock`. Read it with `cargo xtask show peterson-lock`, and grade it with
//! `cargo xtask grade peterson-lock`.

// Delete this line once you use the imports.
#![allow(unused_imports)]

use machine::atomic::{AtomicBool, AtomicUsize, Ordering, fence};
use machine::thread;

use crate::Lock;

pub struct PetersonLock {
    // Your fields go here.
}

impl Lock for PetersonLock {
    fn new() -> Self {
        todo!()
    }

    fn acquire(&self) {
        todo!()
    }

    fn release(&self) {
        todo!()
    }
}
