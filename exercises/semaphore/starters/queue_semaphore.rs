//! Task `queue-semaphore`. Read it with `cargo xtask show queue-semaphore`, and grade it with
//! `cargo xtask grade queue-semaphore`.

// Delete this line once you use the imports and the parameters.
#![allow(unused_imports, unused_variables)]

use std::collections::VecDeque;

use machine::Shared;
use machine::atomic::{AtomicBool, Ordering};
use machine::thread::{self, ThreadId};

// The trait that you implement. Do not import the machine's type of the same name.
use crate::Semaphore;

pub struct QueueSemaphore {
    // Your fields go here.
}

impl Semaphore for QueueSemaphore {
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
