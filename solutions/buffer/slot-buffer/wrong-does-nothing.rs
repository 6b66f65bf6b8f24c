//! Never calls a closure.
//! fails: wrong-result

use crate::SlotPool;

pub struct SlotBuffer;

impl SlotPool for SlotBuffer {
    fn new(_slots: usize) -> Self {
        Self
    }

    fn produce(&self, _fill: impl FnOnce(usize)) {}

    fn consume(&self, _use_up: impl FnOnce(usize)) {}
}
