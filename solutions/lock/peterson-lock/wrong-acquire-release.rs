//! Nothing keeps the stores ahead of the loads.
//! fails: mutual-exclusion; keeps some marks

use machine::atomic::Ordering::{Acquire, Release};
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
        self.wants[me].store(true, Release);
        self.turn.store(other, Release);
        while self.wants[other].load(Acquire) && self.turn.load(Acquire) == other {}
    }

    fn release(&self) {
        self.wants[thread::current().index()].store(false, Release);
    }
}
