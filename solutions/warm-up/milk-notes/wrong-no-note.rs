//! Both can look in the fridge before either is back from the shop.
//! fails: wrong-result; keeps some marks

use crate::{Fridge, Roommates};

pub struct MilkNotes;

impl Roommates for MilkNotes {
    fn new() -> Self {
        Self
    }

    fn roommate_a(&self, fridge: &Fridge) {
        if !fridge.has_milk() {
            fridge.buy_milk();
        }
    }

    fn roommate_b(&self, fridge: &Fridge) {
        if !fridge.has_milk() {
            fridge.buy_milk();
        }
    }
}
