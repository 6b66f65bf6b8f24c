//! Both can back off and try again in lockstep.
//! fails: livelock

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::SeqCst;
use machine::thread;

use crate::Lock;

pub struct PetersonLock {
    wants: [AtomicBool; 2],
}

impl Lock for PetersonLock {
    fn new() -> Self {
        Self {
            wants: [AtomicBool::new(false), AtomicBool::new(false)],
        }
    }

    fn acquire(&self) {
        let me = thread::current().index();
        let other = 1 - me;
        self.wants[me].store(true, SeqCst);
        while self.wants[other].load(SeqCst) {
            self.wants[me].store(false, SeqCst);
            self.wants[me].store(true, SeqCst);
        }
    }

    fn release(&self) {
        self.wants[thread::current().index()].store(false, SeqCst);
    }
}
