//! Raises the flag before the message is there.
//! fails: wrong-result; keeps some marks

use machine::atomic::{AtomicBool, AtomicU32, Ordering, fence};
use machine::hint;

use crate::Mailbox;

pub struct FencedMailbox {
    message: AtomicU32,
    is_sent: AtomicBool,
}

impl Mailbox for FencedMailbox {
    fn new() -> Self {
        Self {
            message: AtomicU32::new(0),
            is_sent: AtomicBool::new(false),
        }
    }

    fn send(&self, message: u32) {
        self.is_sent.store(true, Ordering::Relaxed);
        fence(Ordering::Release);
        self.message.store(message, Ordering::Relaxed);
    }

    fn receive(&self) -> u32 {
        while !self.is_sent.load(Ordering::Relaxed) {
            hint::spin_loop();
        }
        fence(Ordering::Acquire);
        self.message.load(Ordering::Relaxed)
    }
}
