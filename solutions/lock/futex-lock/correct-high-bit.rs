//! One word: its top bit is the lock, and the others count the waiters.

use machine::atomic::AtomicU32;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::futex;

use crate::Lock;

const HELD: u32 = 1 << 31;

pub struct FutexLock {
    word: AtomicU32,
}

impl FutexLock {
    fn try_take(&self) -> bool {
        self.word.fetch_or(HELD, Acquire) & HELD == 0
    }
}

impl Lock for FutexLock {
    fn new() -> Self {
        Self {
            word: AtomicU32::new(0),
        }
    }

    fn acquire(&self) {
        if self.try_take() {
            return;
        }
        self.word.fetch_add(1, Relaxed);
        while !self.try_take() {
            let seen = self.word.load(Relaxed);
            if seen & HELD != 0 {
                futex::wait(&self.word, seen);
            }
        }
        self.word.fetch_sub(1, Relaxed);
    }

    fn release(&self) {
        if self.word.fetch_sub(HELD, Release) != HELD {
            futex::wake(&self.word, 1);
        }
    }
}
