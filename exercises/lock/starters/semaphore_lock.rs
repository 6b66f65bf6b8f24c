//! Task `semaphore-lock`. Read it with `cargo xtask show semaphore-lock`, and grade it with
//! `cargo xtask grade semaphore-lock`.

// Delete this line once you use the imports.
#![allow(unused_imports)]

use machine::sync::Semaphore;

use crate::Lock;

pub struct SemaphoreLock {
    // Your fields go here.
}

impl Lock for SemaphoreLock {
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
