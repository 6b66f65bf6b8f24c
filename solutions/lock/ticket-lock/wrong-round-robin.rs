//! The lock goes to the waiter with the next index. That bounds the wait, but is not the order of
//! arrival.
//! fails: unfair; keeps some marks

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::SeqCst;
use machine::thread;

use crate::Lock;

pub struct TicketLock {
    locked: AtomicBool,
    waits: [AtomicBool; thread::MAX],
}

impl Lock for TicketLock {
    fn new() -> Self {
        Self {
            locked: AtomicBool::new(false),
            waits: Default::default(),
        }
    }

    fn acquire(&self) {
        let waits = &self.waits[thread::current().index()];
        waits.store(true, SeqCst);
        while waits.load(SeqCst) && self.locked.swap(true, SeqCst) {}
        waits.store(false, SeqCst);
    }

    fn release(&self) {
        let me = thread::current().index();
        let mut others = (1..thread::MAX).map(|step| &self.waits[(me + step) % thread::MAX]);
        others
            .find(|waits| waits.load(SeqCst))
            .unwrap_or(&self.locked)
            .store(false, SeqCst);
    }
}
