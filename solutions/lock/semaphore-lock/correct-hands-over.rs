//! One semaphore guards a count, and the waiters sleep on another.

use machine::Shared;
use machine::sync::Semaphore;

use crate::Lock;

pub struct SemaphoreLock {
    guard: Semaphore,
    /// The holder and the waiters.
    users: Shared<usize>,
    turn: Semaphore,
}

impl Lock for SemaphoreLock {
    fn new() -> Self {
        Self {
            guard: Semaphore::new(1),
            users: Shared::new(0),
            turn: Semaphore::new(0),
        }
    }

    fn acquire(&self) {
        self.guard.wait();
        let ahead = self.users.replace(self.users.get() + 1);
        self.guard.signal();
        if ahead > 0 {
            self.turn.wait();
        }
    }

    fn release(&self) {
        self.guard.wait();
        self.users.set(self.users.get() - 1);
        if self.users.get() > 0 {
            self.turn.signal();
        }
        self.guard.signal();
    }
}
