//! Task `queue-lock`. Read it with `cargo xtask show queue-lock`, and grade it with
//! `cargo xtask grade queue-lock`.

// Delete this line once you use the imports.
#![allow(unused_imports)]

use std::collections::VecDeque;

use machine::Shared;
use machine::atomic::{AtomicBool, Ordering};
use machine::thread::{self, ThreadId};

use crate::Lock;

pub struct QueueLock {
    // Your fields go here.
}

impl Lock for QueueLock {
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
