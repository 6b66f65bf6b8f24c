//! Counters of eight bits that wrap, a CAS loop to draw, and a delay by place in line.

use machine::atomic::AtomicU8;
use machine::atomic::Ordering::{Acquire, Relaxed, Release};
use machine::hint;

use crate::Lock;

pub struct TicketLock {
    next: AtomicU8,
    serving: AtomicU8,
}

impl Lock for TicketLock {
    fn new() -> Self {
        Self {
            next: AtomicU8::new(0),
            serving: AtomicU8::new(0),
        }
    }

    fn acquire(&self) {
        let draw = |next: u8| Some(next.wrapping_add(1));
        let ticket = self.next.fetch_update(Relaxed, Relaxed, draw).unwrap();
        loop {
            let ahead = ticket.wrapping_sub(self.serving.load(Acquire));
            if ahead == 0 {
                return;
            }
            for _ in 0..ahead {
                hint::spin_loop();
            }
        }
    }

    fn release(&self) {
        let served = self.serving.load(Relaxed);
        self.serving.store(served.wrapping_add(1), Release);
    }
}
