//! Looks at the list again and again.
//! fails: busy-wait; keeps some marks

use machine::Shared;
use machine::sync::Semaphore;

use crate::SlotPool;

struct List {
    numbers: Shared<Vec<usize>>,
    mutex: Semaphore,
}

impl List {
    fn new(numbers: Vec<usize>) -> Self {
        Self {
            numbers: Shared::new(numbers),
            mutex: Semaphore::new(1),
        }
    }

    fn remove(&self) -> usize {
        loop {
            self.mutex.wait();
            let slot = self.numbers.with_mut(Vec::pop);
            self.mutex.signal();
            if let Some(slot) = slot {
                return slot;
            }
        }
    }

    fn add(&self, slot: usize) {
        self.mutex.wait();
        self.numbers.with_mut(|numbers| numbers.push(slot));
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
            full: List::new(Vec::new()),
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
