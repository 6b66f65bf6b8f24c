//! Reads the flag and the turn on every pass, and decides only after a fence.

use machine::atomic::{
    AtomicBool, AtomicUsize,
    Ordering::{Relaxed, SeqCst},
    fence,
};
use machine::thread;

use crate::Lock;

#[derive(Default)]
pub struct PetersonLock {
    wants: [AtomicBool; 2],
    turn: AtomicUsize,
}

impl Lock for PetersonLock {
    fn new() -> Self {
        Self::default()
    }

    fn acquire(&self) {
        let other = 1 - thread::current().index();
        self.wants[1 - other].store(true, Relaxed);
        fence(SeqCst);
        self.turn.store(other, Relaxed);
        fence(SeqCst);
        loop {
            let (is_wanted, turn) = (self.wants[other].load(Relaxed), self.turn.load(Relaxed));
            fence(SeqCst);
            if !is_wanted || turn != other {
                return;
            }
        }
    }

    fn release(&self) {
        fence(SeqCst);
        self.wants[thread::current().index()].store(false, Relaxed);
    }
}
