//! One atomic location: its recent stores, in modification order.
//!
//! The model is that of Kang et al., "A promising semantics for relaxed-memory concurrency"
//! (POPL 2017), without the promises: a load may read any store that the thread's view has not
//! passed, and a store may land anywhere after that view.

use crate::{
    Scalar, ThreadSet,
    knowledge::{Knowledge, Stamp},
};

/// Older stores can no longer be read, which only removes outcomes.
const HISTORY: usize = 8;

/// Leaves room for stores that land between two others.
const STAMP_GAP: Stamp = 1 << 20;

#[derive(Clone, Debug, Default)]
pub(crate) struct Store {
    pub value: u64,
    pub stamp: Stamp,
    /// What a thread learns by acquiring this store.
    pub released: Knowledge,
    /// Whether it read the store before it, so that nothing can come between the two.
    pub attached: bool,
    /// Its index in the trace.
    pub event: usize,
}

#[derive(Debug)]
pub(crate) struct Atomic {
    pub scalar: Scalar,
    pub stores: Vec<Store>,
    /// The threads whose `load_linked` still stands.
    pub linked: ThreadSet,
    /// The CPUs whose caches hold the line.
    pub cached: ThreadSet,
    pub last_changed_by: Option<usize>,
}

impl Atomic {
    pub fn new(scalar: Scalar, value: u64) -> Self {
        Self {
            scalar,
            stores: vec![Store {
                value,
                ..Store::default()
            }],
            linked: ThreadSet::default(),
            cached: ThreadSet::default(),
            last_changed_by: None,
        }
    }

    pub fn newest(&self) -> &Store {
        &self.stores[self.stores.len() - 1]
    }

    /// The indices of the stores that can be read from `floor` on, newest first.
    pub fn readable(&self, floor: Stamp) -> impl Iterator<Item = usize> {
        (0..self.stores.len())
            .rev()
            .take_while(move |&index| self.stores[index].stamp >= floor)
    }

    /// The indices at which a store can land after `floor`, the end first.
    pub fn gaps(&self, floor: Stamp) -> impl Iterator<Item = usize> {
        let has_room = |&before: &usize| match self.stores.get(before + 1) {
            Some(next) => !next.attached && next.stamp - self.stores[before].stamp > 1,
            None => true,
        };
        self.readable(floor)
            .filter(has_room)
            .map(|before| before + 1)
    }

    pub fn stamp_at(&self, gap: usize) -> Stamp {
        let before = self.stores[gap - 1].stamp;
        match self.stores.get(gap) {
            Some(next) => before.midpoint(next.stamp),
            None => before + STAMP_GAP,
        }
    }

    pub fn insert(&mut self, gap: usize, store: Store) {
        self.stores.insert(gap, store);
        if self.stores.len() > HISTORY {
            self.stores.remove(0);
        }
    }
}
