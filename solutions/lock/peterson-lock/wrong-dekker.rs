//! Dekker's algorithm is safe and live, but a slow waiter can be passed without bound.
//! fails: unfair; keeps some marks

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
        self.wants[me].store(true, SeqCst);
        while self.wants[other].load(SeqCst) {
            if self.turn.load(SeqCst) == other {
                self.wants[me].store(false, SeqCst);
                while self.turn.load(SeqCst) == other {}
                self.wants[me].store(true, SeqCst);
            }
        }
    }

    fn release(&self) {
        let me = thread::current().index();
        self.turn.store(1 - me, SeqCst);
        self.wants[me].store(false, SeqCst);
    }
}
