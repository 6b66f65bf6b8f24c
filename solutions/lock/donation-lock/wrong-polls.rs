//! A waiter lends its priority, and then keeps yielding.
//! fails: busy-wait; keeps some marks

use machine::thread::{self, ThreadId};
use machine::{Shared, interrupts};

use crate::Lock;

pub struct DonationLock {
    holder: Shared<Option<ThreadId>>,
}

impl Lock for DonationLock {
    fn new() -> Self {
        Self {
            holder: Shared::new(None),
        }
    }

    fn acquire(&self) {
        let before = interrupts::disable();
        let me = thread::current();
        while let Some(holder) = self.holder.get() {
            thread::set_priority(holder, thread::priority(me).max(thread::priority(holder)));
            thread::yield_now();
        }
        self.holder.set(Some(me));
        interrupts::restore(before);
    }

    fn release(&self) {
        let before = interrupts::disable();
        self.holder.set(None);
        thread::set_priority(thread::current(), thread::base_priority(thread::current()));
        interrupts::restore(before);
    }
}
