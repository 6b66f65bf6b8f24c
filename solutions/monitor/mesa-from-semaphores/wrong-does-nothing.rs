//! Nobody ever waits.
//! fails: mutual-exclusion or data-race

use crate::{Broadcast, Monitor};

pub struct MesaFromSemaphores;

impl Monitor for MesaFromSemaphores {
    fn new(_: usize) -> Self {
        Self
    }

    fn enter(&self) {}

    fn exit(&self) {}

    fn wait(&self, _: usize) {}

    fn signal(&self, _: usize) {}
}

impl Broadcast for MesaFromSemaphores {
    fn broadcast(&self, _: usize) {}
}
