//! `SeqCst` fences, with the message in plain memory.

use machine::atomic::{AtomicBool, Ordering, fence};
use machine::{Shared, hint};

use crate::Mailbox;

pub struct FencedMailbox {
    message: Shared<u32>,
    is_sent: AtomicBool,
}

impl Mailbox for FencedMailbox {
    fn new() -> Self {
        Self {
            message: Shared::new(0),
            is_sent: AtomicBool::new(false),
        }
    }

    fn send(&self, message: u32) {
        self.message.set(message);
        fence(Ordering::SeqCst);
        self.is_sent.store(true, Ordering::Relaxed);
    }

    fn receive(&self) -> u32 {
        while !self.is_sent.load(Ordering::Relaxed) {
            hint::spin_loop();
        }
        fence(Ordering::SeqCst);
        self.message.get()
    }
}
