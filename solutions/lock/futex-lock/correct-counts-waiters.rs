//! A second word counts the threads that may be asleep.

use machine::atomic::Ordering::SeqCst;
use machine::atomic::{AtomicU32, AtomicUsize};
use machine::futex;

use crate::Lock;

pub struct FutexLock {
    held: AtomicU32,
    waiters: AtomicUsize,
}

impl Lock for FutexLock {
    fn new() -> Self {
        Self {
            held: AtomicU32::new(0),
            waiters: AtomicUsize::new(0),
        }
    }

    fn acquire(&self) {
        while self.held.swap(1, SeqCst) == 1 {
            self.waiters.fetch_add(1, SeqCst);
            futex::wait(&self.held, 1);
            self.waiters.fetch_sub(1, SeqCst);
        }
    }

    fn release(&self) {
        self.held.store(0, SeqCst);
        if self.waiters.load(SeqCst) > 0 {
            futex::wake(&self.held, 1);
        }
    }
}
