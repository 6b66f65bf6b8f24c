//! A look can overtake the roommate's own note.
//! fails: wrong-result; keeps some marks

use machine::atomic::{AtomicBool, Ordering};
use machine::hint;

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
        self.note_a.store(true, Ordering::Release);
        while self.note_b.load(Ordering::Acquire) {
            hint::spin_loop();
        }
        if !fridge.has_milk() {
            fridge.buy_milk();
        }
        self.note_a.store(false, Ordering::Release);
    }

    fn roommate_b(&self, fridge: &Fridge) {
        self.note_b.store(true, Ordering::Release);
        if !self.note_a.load(Ordering::Acquire) && !fridge.has_milk() {
            fridge.buy_milk();
        }
        self.note_b.store(false, Ordering::Release);
    }
}
