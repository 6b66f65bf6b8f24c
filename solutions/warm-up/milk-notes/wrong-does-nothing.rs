//! Nobody ever buys.
//! fails: wrong-result

use crate::{Fridge, Roommates};

pub struct MilkNotes;

impl Roommates for MilkNotes {
    fn new() -> Self {
        Self
    }

    fn roommate_a(&self, _fridge: &Fridge) {}

    fn roommate_b(&self, _fridge: &Fridge) {}
}
