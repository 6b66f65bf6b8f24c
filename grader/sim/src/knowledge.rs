//! What a thread knows of the past. Synchronization passes it from one thread to another.

use crate::{ObjectId, ids::SLOTS};

/// A store's place in its location's modification order.
pub(crate) type Stamp = u64;

#[derive(Clone, Debug, Default)]
pub(crate) struct Knowledge {
    /// For each thread, how many of its accesses to plain memory happen before now.
    pub clock: [u32; SLOTS],
    pub view: View,
}

impl Knowledge {
    pub fn join(&mut self, other: &Self) {
        for (mine, theirs) in self.clock.iter_mut().zip(other.clock) {
            *mine = theirs.max(*mine);
        }
        self.view.join(&other.view);
    }
}

/// For each atomic, the oldest store that can still be read. Empty without weak memory.
#[derive(Clone, Debug, Default)]
pub(crate) struct View(Vec<Stamp>);

impl View {
    pub fn get(&self, object: ObjectId) -> Stamp {
        self.0.get(object.0).copied().unwrap_or(0)
    }

    pub fn raise(&mut self, object: ObjectId, stamp: Stamp) {
        if stamp > self.get(object) {
            self.0.resize(self.0.len().max(object.0 + 1), 0);
            self.0[object.0] = stamp;
        }
    }

    pub fn join(&mut self, other: &Self) {
        for (object, &stamp) in other.0.iter().enumerate().rev() {
            self.raise(ObjectId(object), stamp);
        }
    }

    pub fn stamps(&self) -> impl Iterator<Item = (ObjectId, Stamp)> {
        (0..).map(ObjectId).zip(self.0.iter().copied())
    }
}
