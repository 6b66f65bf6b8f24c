//! The old holder wipes out the new holder's name.
//! fails: panic

use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::atomic::{AtomicBool, AtomicUsize};
use machine::{Shared, thread};

use crate::Lock;

const NOBODY: usize = usize::MAX;

pub struct ReentrantLock {
    locked: AtomicBool,
    owner: AtomicUsize,
    depth: Shared<usize>,
}

impl Lock for ReentrantLock {
    fn new() -> Self {
        Self {
            locked: AtomicBool::new(false),
            owner: AtomicUsize::new(NOBODY),
            depth: Shared::new(0),
        }
    }

    fn acquire(&self) {
        let me = thread::current().index();
        if self.owner.load(Relaxed) != me {
            while self.locked.swap(true, Acquire) {}
            self.owner.store(me, Relaxed);
        }
        self.depth.with_mut(|depth| *depth += 1);
    }

    fn release(&self) {
        assert_eq!(self.owner.load(Relaxed), thread::current().index());
        self.depth.with_mut(|depth| *depth -= 1);
        if self.depth.get() == 0 {
            self.locked.store(false, Release);
            self.owner.store(NOBODY, Relaxed);
        }
    }
}
