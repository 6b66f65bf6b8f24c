//! A stops waiting after a while, when B may still be at the shop.
//! fails: wrong-result; keeps some marks

use machine::atomic::{AtomicBool, Ordering};

use crate::{Fridge, Roommates};

pub struct MilkNotes {
    note_a: AtomicBool,
    note_b: AtomicBool,
}

impl Roommates for MilkNotes {
    fn new() -> Self {
        Self {
            note_a: AtomicBool::new(false),
            note_b: AtomicBool::new(false),
        }
    }

    fn roommate_a(&self, fridge: &Fridge) {
        self.note_a.store(true, Ordering::SeqCst);
        for _ in 0..1000 {
            if !self.note_b.load(Ordering::SeqCst) {
                break;
            }
        }
        if !fridge.has_milk() {
            fridge.buy_milk();
        }
        self.note_a.store(false, Ordering::SeqCst);
    }

    fn roommate_b(&self, fridge: &Fridge) {
        self.note_b.store(true, Ordering::SeqCst);
        if !self.note_a.load(Ordering::SeqCst) && !fridge.has_milk() {
            fridge.buy_milk();
        }
        self.note_b.store(false, Ordering::SeqCst);
    }
}
