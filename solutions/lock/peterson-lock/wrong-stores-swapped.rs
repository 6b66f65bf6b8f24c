//! The turn is given away before the flag is up.
//! fails: mutual-exclusion

use machine::atomic::Ordering::SeqCst;
use machine::atomic::{AtomicBool, AtomicUsize};
use machine::thread;

use crate::Lock;

pub struct PetersonLock {
    wants: [AtomicBool; 2],
    turn: AtomicUsize,
}

impl Lock for PetersonLock {
    fn new() -> Self {
        Self {
            wants: [AtomicBool::new(false), AtomicBool::new(false)],
            turn: AtomicUsize::new(0),
        }
    }

    fn acquire(&self) {
        let me = thread::current().index();
        let other = 1 - me;
        self.turn.store(other, SeqCst);
        self.wants[me].store(true, SeqCst);
        while self.wants[other].load(SeqCst) && self.turn.load(SeqCst) == other {}
    }

    fn release(&self) {
        self.wants[thread::current().index()].store(false, SeqCst);
    }
}
