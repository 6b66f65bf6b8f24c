//! Task `milk-notes`. Read it with `cargo xtask show milk-notes`, and grade it with
//! `cargo xtask grade milk-notes`.

// Delete this line once you use the imports and the arguments.
#![allow(unused_imports, unused_variables)]

use machine::atomic::{AtomicBool, Ordering};

use crate::{Fridge, Roommates};

pub struct MilkNotes {
    // Your fields go here.
}

impl Roommates for MilkNotes {
    fn new() -> Self {
        todo!()
    }

    fn roommate_a(&self, fridge: &Fridge) {
        todo!()
    }

    fn roommate_b(&self, fridge: &Fridge) {
        todo!()
    }
}
