//! Sorting and hash tables that know no model's type, so that they are compiled once and not for
//! each specification.

use std::collections::{HashMap, HashSet};

use synclab_sim::DigestKeys;

/// The digests of the states that a search has been in.
#[derive(Default)]
pub(super) struct Seen(HashSet<u64, DigestKeys>);

impl Seen {
    /// Whether `digest` is new.
    #[inline(never)]
    pub fn insert(&mut self, digest: u64) -> bool {
        self.0.insert(digest)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }
}

/// What the runs of a scenario know of one object's histories.
#[derive(Default)]
pub(super) struct Cache {
    /// The keys of right histories, each with its digest once that has been asked for.
    right: HashMap<u64, Option<u64>, DigestKeys>,
    /// How many runs have been given up.
    pub give_ups: usize,
}

impl Cache {
    #[inline(never)]
    pub fn get(&self, key: u64) -> Option<Option<u64>> {
        self.right.get(&key).copied()
    }

    #[inline(never)]
    pub fn insert(&mut self, key: u64, digest: Option<u64>) {
        self.right.insert(key, digest);
    }
}

/// The positions of `keys`, the least first. Equal ones keep their order.
#[inline(never)]
pub(super) fn ascending(keys: &[usize]) -> Vec<usize> {
    let mut positions: Vec<_> = (0..keys.len()).collect();
    positions.sort_by_key(|&position| keys[position]);
    positions
}
