//! Task `interrupt-semaphore`. Read it with `cargo xtask show interrupt-semaphore`,
//! and grade it with `cargo xtask grade interrupt-semaphore`.

// Delete this line once you use the imports and the parameters.
#![allow(unused_imports, unused_variables)]

use std::collections::VecDeque;

use machine::thread::{self, ThreadId};
use machine::{Shared, interrupts};

// The trait that you implement. Do not import the machine's type of the same name.
use crate::Semaphore;

pub struct InterruptSemaphore {
    // Your fields go here.
}

impl Semaphore for InterruptSemaphore {
    fn new(permits: usize) -> Self {
        todo!()
    }

    fn wait(&self) {
        todo!()
    }

    fn signal(&self) {
        todo!()
    }
}
