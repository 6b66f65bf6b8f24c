//! Task `ticket-lock`. Read it with `cargo xtask show ticket-lock`, and grade it with
//! `cargo xtask grade ticket-lock`.

// Delete this line once you use the imports.
#![allow(unused_imports)]

use machine::atomic::{AtomicUsize, Ordering};

use crate::Lock;

pub struct TicketLock {
    // Your fields go here.
}

impl Lock for TicketLock {
    fn new() -> Self {
        todo!()
    }

    fn acquire(&self) {
        todo!()
    }

    fn release(&self) {
        todo!()
    }
}
