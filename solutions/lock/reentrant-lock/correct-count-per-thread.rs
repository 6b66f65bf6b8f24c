//! Each thread counts its own depth, and only the outermost calls touch the lock.

use machine::sync::{Condvar, Mutex};
use machine::{Shared, thread};

use crate::Lock;

pub struct ReentrantLock {
    held: Mutex<bool>,
    freed: Condvar,
    depths: [Shared<u32>; thread::MAX],
}

impl Lock for ReentrantLock {
    fn new() -> Self {
        Self {
            held: Mutex::new(false),
            freed: Condvar::new(),
            depths: Default::default(),
        }
    }

    fn acquire(&self) {
        let depth = &self.depths[thread::current().index()];
        if depth.replace(depth.get() + 1) == 0 {
            *self.freed.wait_while(self.held.lock(), |held| *held) = true;
        }
    }

    fn release(&self) {
        let depth = &self.depths[thread::current().index()];
        depth.set(
            depth
                .get()
                .checked_sub(1)
                .expect("the caller holds the lock"),
        );
        if depth.get() == 0 {
            *self.held.lock() = false;
            self.freed.notify_all();
        }
    }
}
