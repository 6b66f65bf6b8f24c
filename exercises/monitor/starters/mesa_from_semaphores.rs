//! Task `mesa-from-semaphores`. Read it with `cargo xtask show mesa-from-semaphores`,
//! and grade it with `cargo xtask grade mesa-from-semaphores`.

// Delete this line once you use the imports and the parameters.
#![allow(unused_imports, unused_variables)]

use std::collections::VecDeque;

use machine::Shared;
use machine::sync::{BinarySemaphore, Semaphore};
use machine::thread::{self, ThreadId};

use crate::{Broadcast, Monitor};

pub struct MesaFromSemaphores {
    // Your fields go here.
}

impl Monitor for MesaFromSemaphores {
    fn new(conditions: usize) -> Self {
        todo!()
    }

    fn enter(&self) {
        todo!()
    }

    fn exit(&self) {
        todo!()
    }

    fn wait(&self, condition: usize) {
        todo!()
    }

    fn signal(&self, condition: usize) {
        todo!()
    }
}

impl Broadcast for MesaFromSemaphores {
    fn broadcast(&self, condition: usize) {
        todo!()
    }
}
