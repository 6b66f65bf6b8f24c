//! Nobody ever waits.
//! fails: mutual-exclusion or data-race

use crate::Monitor;

pub struct HoareMonitor;

impl Monitor for HoareMonitor {
    fn new(_: usize) -> Self {
        Self
    }

    fn enter(&self) {}

    fn exit(&self) {}

    fn wait(&self, _: usize) {}

    fn signal(&self, _: usize) {}
}
