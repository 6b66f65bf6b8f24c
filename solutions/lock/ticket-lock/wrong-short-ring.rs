//! With more threads than slots, two wait on the same one.
//! fails: mutual-exclusion or data-race; keeps some marks

use std::array;

use machine::Shared;
use machine::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use machine::atomic::{AtomicBool, AtomicUsize};

use crate::Lock;

const SLOTS: usize = 4;

pub struct TicketLock {
    next: AtomicUsize,
    may_enter: [AtomicBool; SLOTS],
    held_slot: Shared<usize>,
}

impl Lock for TicketLock {
    fn new() -> Self {
        Self {
            next: AtomicUsize::new(0),
            may_enter: array::from_fn(|slot| AtomicBool::new(slot == 0)),
            held_slot: Shared::new(0),
        }
    }

    fn acquire(&self) {
        let slot = self.next.fetch_add(1, AcqRel) % SLOTS;
        while !self.may_enter[slot].load(Acquire) {}
        self.may_enter[slot].store(false, Relaxed);
        self.held_slot.set(slot);
    }

    fn release(&self) {
        self.may_enter[(self.held_slot.get() + 1) % SLOTS].store(true, Release);
    }
}
