//! Say that you want in, let the other go first, and wait only while it takes you up on that.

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
        // `SeqCst` keeps these stores ahead of the loads below.
        self.wants[me].store(true, SeqCst);
        self.turn.store(other, SeqCst);
        while self.wants[other].load(SeqCst) && self.turn.load(SeqCst) == other {}
    }

    fn release(&self) {
        self.wants[thread::current().index()].store(false, SeqCst);
    }
}
