//! Every lock shares one flag.
//! fails: deadlock; keeps some marks

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Release};
use machine::thread;

use crate::Lock;

static LOCKED: AtomicBool = AtomicBool::new(false);

pub struct YieldLock;

impl Lock for YieldLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {
        while LOCKED.swap(true, Acquire) {
            thread::yield_now();
        }
    }

    fn release(&self) {
        LOCKED.store(false, Release);
    }
}
