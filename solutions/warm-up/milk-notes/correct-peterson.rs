//! Peterson's lock around the look and the purchase.

use machine::atomic::{AtomicBool, AtomicUsize, Ordering};

use crate::{Fridge, Roommates};

pub struct MilkNotes {
    notes: [AtomicBool; 2],
    turn: AtomicUsize,
}

impl MilkNotes {
    fn shop(&self, me: usize, fridge: &Fridge) {
        if fridge.has_milk() {
            return;
        }
        let other = 1 - me;
        self.notes[me].store(true, Ordering::SeqCst);
        self.turn.store(other, Ordering::SeqCst);
        while self.notes[other].load(Ordering::SeqCst) && self.turn.load(Ordering::SeqCst) == other
        {
        }
        if !fridge.has_milk() {
            fridge.buy_milk();
        }
        self.notes[me].store(false, Ordering::SeqCst);
    }
}

impl Roommates for MilkNotes {
    fn new() -> Self {
        Self {
            notes: Default::default(),
            turn: AtomicUsize::new(0),
        }
    }

    fn roommate_a(&self, fridge: &Fridge) {
        self.shop(0, fridge);
    }

    fn roommate_b(&self, fridge: &Fridge) {
        self.shop(1, fridge);
    }
}
