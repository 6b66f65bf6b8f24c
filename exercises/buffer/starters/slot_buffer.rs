//! Task `slot-buffer`. Read it with `cargo xtask show slot-buffer`, and grade it with
//! `cargo xtask grade slot-buffer`.

// Delete this line once you use the imports and the arguments.
#![allow(unused_imports, unused_variables)]

use machine::Shared;
use machine::sync::Semaphore;

use crate::SlotPool;

pub struct SlotBuffer {
    // Your fields go here.
}

impl SlotPool for SlotBuffer {
    fn new(slots: usize) -> Self {
        todo!()
    }

    fn produce(&self, fill: impl FnOnce(usize)) {
        todo!()
    }

    fn consume(&self, use_up: impl FnOnce(usize)) {
        todo!()
    }
}
