//! Hands a slot straight to a waiting thread, which sleeps on a semaphore of its own.

use std::collections::VecDeque;

use machine::sync::Semaphore;
use machine::{Shared, thread};

use crate::SlotPool;

/// Slot numbers, or else the threads that wait for one.
struct List {
    numbers: Shared<VecDeque<usize>>,
    sleepers: Shared<VecDeque<usize>>,
    mutex: Semaphore,
    beds: [(Semaphore, Shared<usize>); thread::MAX],
}

impl List {
    fn new(numbers: VecDeque<usize>) -> Self {
        Self {
            numbers: Shared::new(numbers),
            sleepers: Shared::default(),
            mutex: Semaphore::new(1),
            beds: std::array::from_fn(|_| (Semaphore::new(0), Shared::new(0))),
        }
    }

    fn remove(&self) -> usize {
        self.mutex.wait();
        if let Some(slot) = self.numbers.with_mut(VecDeque::pop_front) {
            self.mutex.signal();
            return slot;
        }
        let me = thread::current().index();
        self.sleepers.with_mut(|sleepers| sleepers.push_back(me));
        self.mutex.signal();
        let (alarm, gift) = &self.beds[me];
        alarm.wait();
        gift.get()
    }

    fn add(&self, slot: usize) {
        self.mutex.wait();
        match self.sleepers.with_mut(VecDeque::pop_front) {
            Some(sleeper) => {
                let (alarm, gift) = &self.beds[sleeper];
                gift.set(slot);
                alarm.signal();
            }
            None => self.numbers.with_mut(|numbers| numbers.push_back(slot)),
        }
        self.mutex.signal();
    }
}

pub struct SlotBuffer {
    empty: List,
    full: List,
}

impl SlotPool for SlotBuffer {
    fn new(slots: usize) -> Self {
        Self {
            empty: List::new((0..slots).collect()),
            full: List::new(VecDeque::new()),
        }
    }

    fn produce(&self, fill: impl FnOnce(usize)) {
        let slot = self.empty.remove();
        fill(slot);
        self.full.add(slot);
    }

    fn consume(&self, use_up: impl FnOnce(usize)) {
        let slot = self.full.remove();
        use_up(slot);
        self.empty.add(slot);
    }
}
