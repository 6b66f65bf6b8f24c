//! A thread cannot enter twice unless the other enters in between.
//! fails: deadlock

use machine::atomic::AtomicUsize;
use machine::atomic::Ordering::SeqCst;
use machine::thread;

use crate::Lock;

pub struct PetersonLock {
    turn: AtomicUsize,
}

impl Lock for PetersonLock {
    fn new() -> Self {
        Self {
            turn: AtomicUsize::new(0),
        }
    }

    fn acquire(&self) {
        let me = thread::current().index();
        while self.turn.load(SeqCst) != me {}
    }

    fn release(&self) {
        self.turn.store(1 - thread::current().index(), SeqCst);
    }
}
