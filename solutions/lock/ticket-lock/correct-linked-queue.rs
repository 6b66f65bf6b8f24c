//! Mellor-Crummey and Scott's lock, with a node for each thread.

use machine::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use machine::atomic::{AtomicBool, AtomicUsize};
use machine::thread;

use crate::Lock;

const NOBODY: usize = usize::MAX;

pub struct TicketLock {
    tail: AtomicUsize,
    next: [AtomicUsize; thread::MAX],
    waits: [AtomicBool; thread::MAX],
}

impl Lock for TicketLock {
    fn new() -> Self {
        Self {
            tail: AtomicUsize::new(NOBODY),
            next: Default::default(),
            waits: Default::default(),
        }
    }

    fn acquire(&self) {
        let me = thread::current().index();
        self.next[me].store(NOBODY, Relaxed);
        let ahead = self.tail.swap(me, AcqRel);
        if ahead != NOBODY {
            self.waits[me].store(true, Relaxed);
            self.next[ahead].store(me, Release);
            while self.waits[me].load(Acquire) {}
        }
    }

    fn release(&self) {
        let me = thread::current().index();
        if self
            .tail
            .compare_exchange(me, NOBODY, Release, Relaxed)
            .is_ok()
        {
            return;
        }
        while self.next[me].load(Acquire) == NOBODY {}
        self.waits[self.next[me].load(Relaxed)].store(false, Release);
    }
}
