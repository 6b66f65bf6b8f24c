//! The most urgent waiter goes first, but lends the holder nothing.
//! fails: wrong-result; keeps some marks

use machine::thread::{self, ThreadId};
use machine::{Shared, interrupts};

use crate::Lock;

pub struct DonationLock {
    holder: Shared<Option<ThreadId>>,
    waiters: Shared<Vec<ThreadId>>,
}

impl Lock for DonationLock {
    fn new() -> Self {
        Self {
            holder: Shared::new(None),
            waiters: Shared::new(Vec::new()),
        }
    }

    fn acquire(&self) {
        let before = interrupts::disable();
        let me = thread::current();
        match self.holder.get() {
            None => self.holder.set(Some(me)),
            Some(_) => {
                self.waiters.with_mut(|waiters| waiters.push(me));
                thread::sleep();
            }
        }
        interrupts::restore(before);
    }

    fn release(&self) {
        let before = interrupts::disable();
        let heir = self.waiters.with_mut(|waiters| {
            waiters.sort_by_cached_key(|&waiter| thread::priority(waiter));
            waiters.pop()
        });
        self.holder.set(heir);
        if let Some(heir) = heir {
            thread::wake(heir);
        }
        interrupts::restore(before);
    }
}
