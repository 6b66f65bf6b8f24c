//! `Relaxed` accesses with enough fences.

use machine::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use machine::atomic::{AtomicBool, AtomicUsize, fence};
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
        self.wants[me].store(true, Relaxed);
        fence(SeqCst);
        self.turn.store(other, Relaxed);
        fence(SeqCst);
        while self.wants[other].load(Relaxed) && self.turn.load(Relaxed) == other {}
        fence(Acquire);
    }

    fn release(&self) {
        fence(Release);
        self.wants[thread::current().index()].store(false, Relaxed);
    }
}
