//! Its statistics have a slot for only four threads.
//! fails: panic; keeps some marks

use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::atomic::{AtomicBool, AtomicUsize};
use machine::{hint, thread};

use crate::Lock;

pub struct TtasLock {
    locked: AtomicBool,
    visits: [AtomicUsize; 4],
}

impl Lock for TtasLock {
    fn new() -> Self {
        Self {
            locked: AtomicBool::new(false),
            visits: Default::default(),
        }
    }

    fn acquire(&self) {
        loop {
            while self.locked.load(Relaxed) {
                hint::spin_loop();
            }
            if !self.locked.swap(true, Acquire) {
                return;
            }
        }
    }

    fn release(&self) {
        self.visits[thread::current().index()].fetch_add(1, Relaxed);
        self.locked.store(false, Release);
    }
}
