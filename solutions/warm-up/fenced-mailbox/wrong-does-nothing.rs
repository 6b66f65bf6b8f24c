//! Sends nothing, and does not wait.
//! fails: wrong-result

use crate::Mailbox;

pub struct FencedMailbox;

impl Mailbox for FencedMailbox {
    fn new() -> Self {
        Self
    }

    fn send(&self, _message: u32) {}

    fn receive(&self) -> u32 {
        0
    }
}
