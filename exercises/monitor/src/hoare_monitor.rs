//! Task `hoare-monitor`. Read it with `cargo xtask show hoare-monitor`, and grade it with
//! `cargo xtask grade hoare-monitor`.

// Delete this line once you use the imports and the parameters.
#![allow(unused_imports, unused_variables)]

use machine::Shared;
use machine::sync::Semaphore;

use crate::Monitor;

pub struct HoareMonitor {
    // Your fields go here.
}

impl Monitor for HoareMonitor {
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
