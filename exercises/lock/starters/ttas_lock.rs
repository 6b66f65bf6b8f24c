//! Task `ttas-lock`. Read it with `cargo xtask show ttas-lock`, and grade it with
//! `cargo xtask grade ttas-lock`.

// Delete this line once you use the imports.
#![allow(unused_imports)]

use machine::atomic::{AtomicBool, Ordering};

use crate::Lock;

pub struct TtasLock {
    // Your fields go here.
}

impl Lock for TtasLock {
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
