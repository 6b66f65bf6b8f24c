//! A ticket lock that spins a little, and from then on yields after every look.

use machine::atomic::AtomicUsize;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::thread;

use crate::Lock;

pub struct YieldLock {
    next: AtomicUsize,
    serving: AtomicUsize,
}

impl Lock for YieldLock {
    fn new() -> Self {
        Self {
            next: AtomicUsize::new(0),
            serving: AtomicUsize::new(0),
        }
    }

    fn acquire(&self) {
        let ticket = self.next.fetch_add(1, Relaxed);
        let mut looks = 0;
        while self.serving.load(Acquire) != ticket {
            looks += 1;
            if looks > 20 {
                thread::yield_now();
            }
        }
    }

    fn release(&self) {
        self.serving.fetch_add(1, Release);
    }
}
