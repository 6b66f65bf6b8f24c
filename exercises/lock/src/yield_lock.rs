//! Task `yield-lock`. Read it with `cargo xtask show yield-lock`, and grade it with
//! `cargo xtask grade yield-lock`.

// Delete this line once you use the imports.
#![allow(unused_imports)]

use machine::atomic::{AtomicBool, Ordering};
use machine::thread;

use crate::Lock;

pub struct YieldLock {
    // Your fields go here.
}

impl Lock for YieldLock {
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
