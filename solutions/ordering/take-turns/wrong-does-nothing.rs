//! Neither method does anything.
//! fails: wrong-result or mutual-exclusion

use crate::Rotation;

pub struct TakeTurns;

impl Rotation for TakeTurns {
    fn new(_: usize) -> Self {
        Self
    }

    fn begin_turn(&self, _: usize) {}

    fn end_turn(&self, _: usize) {}
}
