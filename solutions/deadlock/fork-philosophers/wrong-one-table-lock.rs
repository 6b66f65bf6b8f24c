//! Only one philosopher eats at a time.
//! fails: needless-wait; keeps some marks

use machine::sync::Semaphore;

use crate::Table;

pub struct ForkPhilosophers {
    table: Semaphore,
}

impl Table for ForkPhilosophers {
    fn new(_: usize) -> Self {
        Self {
            table: Semaphore::new(1),
        }
    }

    fn pick_up(&self, _: usize) {
        self.table.wait();
    }

    fn put_down(&self, _: usize) {
        self.table.signal();
    }
}
