//! Task `interrupt-lock`. Read it with `cargo xtask show interrupt-lock`, and grade it with
//! `cargo xtask grade interrupt-lock`.

// Delete this line once you use the imports.
#![allow(unused_imports)]

use std::collections::VecDeque;

use machine::thread::{self, ThreadId};
use machine::{Shared, interrupts};

use crate::Lock;

pub struct InterruptLock {
    // Your fields go here.
}

impl Lock for InterruptLock {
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
