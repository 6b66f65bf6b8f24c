//! Every lock shares one word.
//! fails: lost-wakeup; keeps some marks

use machine::atomic::AtomicU32;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::futex;

use crate::Lock;

const FREE: u32 = 0;
const HELD: u32 = 1;
/// Held, and a thread may be asleep.
const CONTENDED: u32 = 2;

static STATE: AtomicU32 = AtomicU32::new(FREE);

pub struct FutexLock;

impl Lock for FutexLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {
        if STATE.compare_exchange(FREE, HELD, Acquire, Relaxed).is_ok() {
            return;
        }
        while STATE.swap(CONTENDED, Acquire) != FREE {
            futex::wait(&STATE, CONTENDED);
        }
    }

    fn release(&self) {
        if STATE.swap(FREE, Release) == CONTENDED {
            futex::wake(&STATE, 1);
        }
    }
}
