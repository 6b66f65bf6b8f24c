//! After its second sleep a thread tries the fast path again, and so forgets the other sleepers.
//! fails: lost-wakeup; keeps some marks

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
        while self
            .state
            .compare_exchange(FREE, HELD, Acquire, Relaxed)
            .is_err()
        {
            for _ in 0..2 {
                if self.state.swap(CONTENDED, Acquire) == FREE {
                    return;
                }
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
