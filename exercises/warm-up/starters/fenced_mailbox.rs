//! Task `fenced-mailbox`. Read it with `cargo xtask show fenced-mailbox`, and grade it with
//! `cargo xtask grade fenced-mailbox`.

// Delete this line once you use the imports and the arguments.
#![allow(unused_imports, unused_variables)]

use machine::atomic::{AtomicBool, AtomicU32, Ordering, fence};

use crate::Mailbox;

pub struct FencedMailbox {
    // Your fields go here.
}

impl Mailbox for FencedMailbox {
    fn new() -> Self {
        todo!()
    }

    fn send(&self, message: u32) {
        todo!()
    }

    fn receive(&self) -> u32 {
        todo!()
    }
}
