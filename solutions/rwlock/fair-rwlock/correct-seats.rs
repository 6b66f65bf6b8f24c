//! A reader takes one seat and a writer all of them, behind a turnstile.

use machine::sync::Semaphore;
use machine::thread;

use crate::RwLock;

const SEATS: usize = thread::MAX;

pub struct FairRwlock {
    turnstile: Semaphore,
    seats: Semaphore,
}

impl RwLock for FairRwlock {
    fn new() -> Self {
        Self {
            turnstile: Semaphore::new(1),
            seats: Semaphore::new(SEATS),
        }
    }

    fn acquire_read(&self) {
        self.turnstile.wait();
        self.seats.wait();
        self.turnstile.signal();
    }

    fn release_read(&self) {
        self.seats.signal();
    }

    fn acquire_write(&self) {
        self.turnstile.wait();
        (0..SEATS).for_each(|_| self.seats.wait());
        self.turnstile.signal();
    }

    fn release_write(&self) {
        (0..SEATS).for_each(|_| self.seats.signal());
    }
}
