//! Fences on every look, and takes the flag down with a swap.

use machine::atomic::{AtomicBool, AtomicU32, Ordering, fence};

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
        self.message.store(message, Ordering::Relaxed);
        fence(Ordering::Release);
        self.is_sent.store(true, Ordering::Relaxed);
    }

    fn receive(&self) -> u32 {
        loop {
            let is_sent = self.is_sent.swap(false, Ordering::Relaxed);
            fence(Ordering::Acquire);
            if is_sent {
                return self.message.load(Ordering::Relaxed);
            }
        }
    }
}
