//! A fast path that fails for no reason costs one needless wake, which the statement excuses.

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
        let fast = self
            .state
            .compare_exchange_weak(FREE, HELD, Acquire, Relaxed);
        if fast.is_err() {
            while self.state.swap(CONTENDED, Acquire) != FREE {
                futex::wait(&self.state, CONTENDED);
            }
        }
    }

    fn release(&self) {
        if self.state.swap(FREE, Release) == CONTENDED {
            futex::wake(&self.state, 1);
        }
    }
}
