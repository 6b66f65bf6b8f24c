//! The variables are global, as in a textbook, so all locks are one.
//! fails: deadlock; keeps some marks

use machine::atomic::Ordering::SeqCst;
use machine::atomic::{AtomicBool, AtomicUsize};
use machine::thread;

use crate::Lock;

static WANTS: [AtomicBool; 2] = [AtomicBool::new(false), AtomicBool::new(false)];
static TURN: AtomicUsize = AtomicUsize::new(0);

pub struct PetersonLock;

impl Lock for PetersonLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {
        let me = thread::current().index();
        let other = 1 - me;
        WANTS[me].store(true, SeqCst);
        TURN.store(other, SeqCst);
        while WANTS[other].load(SeqCst) && TURN.load(SeqCst) == other {}
    }

    fn release(&self) {
        WANTS[thread::current().index()].store(false, SeqCst);
    }
}
