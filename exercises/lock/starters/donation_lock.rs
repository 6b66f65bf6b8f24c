//! Task `donation-lock`. Read it with `cargo xtask show donation-lock`, and grade it with
//! `cargo xtask grade donation-lock`.

// Delete this line once you use the imports.
#![allow(unused_imports)]

use machine::thread::{self, Priority, ThreadId};
use machine::{Global, Shared, interrupts};

use crate::Lock;

pub struct DonationLock {
    // Your fields go here.
}

impl Lock for DonationLock {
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
