//! Task `mesa-monitor`. Read it with `cargo xtask show mesa-monitor`, and grade it with
//! `cargo xtask grade mesa-monitor`.

// Delete this line once you use the imports and the parameters.
#![allow(unused_imports, unused_variables)]

use std::collections::VecDeque;

use machine::atomic::{AtomicBool, AtomicU32, Ordering};
use machine::sync::RawMutex;
use machine::thread::{self, ThreadId};
use machine::{Shared, futex};

use crate::{Broadcast, Monitor};

pub struct MesaMonitor {
    // Your fields go here.
}

impl Monitor for MesaMonitor {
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

impl Broadcast for MesaMonitor {
    fn broadcast(&self, condition: usize) {
        todo!()
    }
}
