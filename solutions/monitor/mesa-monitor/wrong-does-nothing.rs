//! Nobody ever waits.
//! fails: mutual-exclusion or data-race

use crate::{Broadcast, Monitor};

pub struct MesaMonitor;

impl Monitor for MesaMonitor {
    fn new(_: usize) -> Self {
        Self
    }

    fn enter(&self) {}

    fn exit(&self) {}

    fn wait(&self, _: usize) {}

    fn signal(&self, _: usize) {}
}

impl Broadcast for MesaMonitor {
    fn broadcast(&self, _: usize) {}
}
