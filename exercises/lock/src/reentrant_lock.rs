//! Task `reentrant-lock`. Read it with `cargo xtask show reentrant-lock`, and grade it with
//! `cargo xtask grade reentrant-lock`.

// Delete this line once you use the imports.
#![allow(unused_imports)]

use machine::sync::{Condvar, Mutex};
use machine::thread::{self, ThreadId};

use crate::Lock;

pub struct ReentrantLock {
    // Your fields go here.
}

impl Lock for ReentrantLock {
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
