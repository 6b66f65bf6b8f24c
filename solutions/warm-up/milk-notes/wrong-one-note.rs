//! Both can look for the note before either has left it.
//! fails: wrong-result; keeps some marks

use machine::atomic::{AtomicBool, Ordering};

use crate::{Fridge, Roommates};

pub struct MilkNotes {
    note: AtomicBool,
}

impl MilkNotes {
    fn shop(&self, fridge: &Fridge) {
        if !fridge.has_milk() && !self.note.load(Ordering::SeqCst) {
            self.note.store(true, Ordering::SeqCst);
            fridge.buy_milk();
            self.note.store(false, Ordering::SeqCst);
        }
    }
}

impl Roommates for MilkNotes {
    fn new() -> Self {
        Self {
            note: AtomicBool::new(false),
        }
    }

    fn roommate_a(&self, fridge: &Fridge) {
        self.shop(fridge);
    }

    fn roommate_b(&self, fridge: &Fridge) {
        self.shop(fridge);
    }
}
