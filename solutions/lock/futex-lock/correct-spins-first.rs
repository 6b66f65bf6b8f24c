//! A hundred tries before it goes to sleep.

use machine::atomic::AtomicU32;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::{futex, hint};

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
        for _ in 0..100 {
            if self.state.load(Relaxed) == FREE
                && self
                    .state
                    .compare_exchange_weak(FREE, HELD, Acquire, Relaxed)
                    .is_ok()
            {
                return;
            }
            hint::spin_loop();
        }
        while self.state.swap(CONTENDED, Acquire) != FREE {
            futex::wait(&self.state, CONTENDED);
        }
    }

    fn release(&self) {
        if self.state.swap(FREE, Release) == CONTENDED {
            futex::wake(&self.state, 1);
        }
    }
}
