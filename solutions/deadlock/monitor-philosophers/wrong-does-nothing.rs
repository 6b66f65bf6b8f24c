//! Nobody takes a fork.
//! fails: mutual-exclusion

use crate::Table;

pub struct MonitorPhilosophers;

impl Table for MonitorPhilosophers {
    fn new(_: usize) -> Self {
        Self
    }

    fn pick_up(&self, _: usize) {}

    fn put_down(&self, _: usize) {}
}
