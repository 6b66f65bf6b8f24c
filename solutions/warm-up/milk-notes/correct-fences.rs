//! The roles the other way round, with `Relaxed` notes and a fence between leaving one and
//! looking.

use machine::atomic::{AtomicBool, Ordering, fence};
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
        self.note_a.store(true, Ordering::Relaxed);
        fence(Ordering::SeqCst);
        if !self.note_b.load(Ordering::Relaxed) && !fridge.has_milk() {
            fridge.buy_milk();
        }
        self.note_a.store(false, Ordering::Relaxed);
    }

    fn roommate_b(&self, fridge: &Fridge) {
        self.note_b.store(true, Ordering::Relaxed);
        fence(Ordering::SeqCst);
        while self.note_a.load(Ordering::Relaxed) {
            hint::spin_loop();
        }
        if !fridge.has_milk() {
            fridge.buy_milk();
        }
        self.note_b.store(false, Ordering::Relaxed);
    }
}
