//! Task `spin-lock`. Read it with `cargo xtask show spin-lock`, and grade it with
//! `cargo xtask grade spin-lock`.

// Delete this line once you use the imports.
#![allow(unused_imports)]

use machine::atomic::{AtomicBool, Ordering};

use crate::Lock;

pub struct SpinLock {
    // Your fields go here.
}

impl Lock for SpinLock {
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
