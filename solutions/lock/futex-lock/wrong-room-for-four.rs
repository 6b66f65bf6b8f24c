//! Its statistics have a slot for only four threads.
//! fails: panic; keeps some marks

use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::atomic::{AtomicU32, AtomicUsize};
use machine::{futex, thread};

use crate::Lock;

const FREE: u32 = 0;
const HELD: u32 = 1;
/// Held, and a thread may be asleep.
const CONTENDED: u32 = 2;

pub struct FutexLock {
    state: AtomicU32,
    visits: [AtomicUsize; 4],
}

impl Lock for FutexLock {
    fn new() -> Self {
        Self {
            state: AtomicU32::new(FREE),
            visits: Default::default(),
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
            futex::wait(&self.state, CONTENDED);
        }
    }

    fn release(&self) {
        self.visits[thread::current().index()].fetch_add(1, Relaxed);
        if self.state.swap(FREE, Release) == CONTENDED {
            futex::wake(&self.state, 1);
        }
    }
}
