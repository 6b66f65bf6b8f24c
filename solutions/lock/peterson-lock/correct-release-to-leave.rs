//! Leaving needs only `Release`.

use machine::atomic::Ordering::{Release, SeqCst};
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
        self.turn.store(me, SeqCst);
        while self.turn.load(SeqCst) == me && self.wants[other].load(SeqCst) {}
    }

    fn release(&self) {
        self.wants[thread::current().index()].store(false, Release);
    }
}
