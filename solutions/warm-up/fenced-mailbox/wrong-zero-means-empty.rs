//! Has no flag, so the message 0 never arrives.
//! fails: deadlock; keeps some marks

use machine::atomic::{AtomicU32, Ordering, fence};

use crate::Mailbox;

pub struct FencedMailbox {
    message: AtomicU32,
}

impl Mailbox for FencedMailbox {
    fn new() -> Self {
        Self {
            message: AtomicU32::new(0),
        }
    }

    fn send(&self, message: u32) {
        fence(Ordering::Release);
        self.message.store(message, Ordering::Relaxed);
    }

    fn receive(&self) -> u32 {
        loop {
            let message = self.message.load(Ordering::Relaxed);
            if message != 0 {
                fence(Ordering::Acquire);
                return message;
            }
        }
    }
}
