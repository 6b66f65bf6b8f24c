//! It sleeps only if the word says that nobody does, and so is not woken.
//! fails: lost-wakeup

use machine::atomic::AtomicU32;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::futex;

use crate::Lock;

const FREE: u32 = 0;
const HELD: u32 = 1;
/// Held, and a thread may be asleep.
const CONTENDED: u32 = 2;

pub struct FutexLock {
    state: AtomicU32,
}

impl Lock for FutexLock {
    fn new() -> Self {
        Self {
            state: AtomicU32::new(FREE),
        }
    }

    fn acquire(&self) {
        if self
            .state
            .compare_exchange(FREE, HELD, Acquire, Relaxed)
            .is_ok()
        {
            return;
        }
        while self.state.swap(CONTENDED, Acquire) != FREE {
            futex::wait(&self.state, HELD);
        }
    }

    fn release(&self) {
        if self.state.swap(FREE, Release) == CONTENDED {
            futex::wake(&self.state, 1);
        }
    }
}
