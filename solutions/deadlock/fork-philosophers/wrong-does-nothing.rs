//! Nobody takes a fork.
//! fails: mutual-exclusion

use crate::Table;

pub struct ForkPhilosophers;

impl Table for ForkPhilosophers {
    fn new(_: usize) -> Self {
        Self
    }

    fn pick_up(&self, _: usize) {}

    fn put_down(&self, _: usize) {}
}
