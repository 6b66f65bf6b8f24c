//! Leaves it to A, who may not come home for a long time.
//! fails: wrong-result; keeps some marks

use crate::{Fridge, Roommates};

pub struct MilkNotes;

impl Roommates for MilkNotes {
    fn new() -> Self {
        Self
    }

    fn roommate_a(&self, fridge: &Fridge) {
        fridge.buy_milk();
    }

    fn roommate_b(&self, _fridge: &Fridge) {}
}
