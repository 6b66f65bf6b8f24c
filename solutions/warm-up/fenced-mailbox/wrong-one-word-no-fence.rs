//! The flag and the message share a word, so they arrive together. The sender's other data does
//! not.
//! fails: data-race; keeps some marks

use machine::atomic::{AtomicUsize, Ordering};

use crate::Mailbox;

pub struct FencedMailbox {
    word: AtomicUsize,
}

impl Mailbox for FencedMailbox {
    fn new() -> Self {
        Self {
            word: AtomicUsize::new(0),
        }
    }

    fn send(&self, message: u32) {
        self.word.store(message as usize + 1, Ordering::Relaxed);
    }

    fn receive(&self) -> u32 {
        loop {
            if let Some(message) = self.word.load(Ordering::Relaxed).checked_sub(1) {
                return message as u32;
            }
        }
    }
}
