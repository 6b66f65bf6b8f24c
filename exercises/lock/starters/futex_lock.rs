//! Task `futex-lock`. Read it with `cargo xtask show futex-lock`, and grade it with
//! `cargo xtask grade futex-lock`.

// Delete this line once you use the imports.
#![allow(unused_imports)]

use machine::atomic::{AtomicU32, Ordering};
use machine::futex;

use crate::Lock;

pub struct FutexLock {
    // Your fields go here.
}

impl Lock for FutexLock {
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
