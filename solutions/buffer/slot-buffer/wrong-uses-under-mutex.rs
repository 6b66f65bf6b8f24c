//! Producers work side by side, but consumers take turns.
//! fails: needless-wait; keeps some marks

use machine::Shared;
use machine::sync::Semaphore;

use crate::SlotPool;

/// Slot numbers, and a semaphore that counts them.
struct List {
    numbers: Shared<Vec<usize>>,
    mutex: Semaphore,
    count: Semaphore,
}

impl List {
    fn new(numbers: Vec<usize>) -> Self {
        Self {
            count: Semaphore::new(numbers.len()),
            numbers: Shared::new(numbers),
            mutex: Semaphore::new(1),
        }
    }

    fn remove(&self) -> usize {
        self.count.wait();
        self.mutex.wait();
        let slot = self.numbers.with_mut(Vec::pop);
        self.mutex.signal();
        slot.expect("`count` counts the numbers")
    }

    fn add(&self, slot: usize) {
        self.mutex.wait();
        self.numbers.with_mut(|numbers| numbers.push(slot));
        self.mutex.signal();
        self.count.signal();
    }
}

pub struct SlotBuffer {
    empty: List,
    full: List,
    consumer: Semaphore,
}

impl SlotPool for SlotBuffer {
    fn new(slots: usize) -> Self {
        Self {
            empty: List::new((0..slots).collect()),
            full: List::new(Vec::new()),
            consumer: Semaphore::new(1),
        }
    }

    fn produce(&self, fill: impl FnOnce(usize)) {
        let slot = self.empty.remove();
        fill(slot);
        self.full.add(slot);
    }

    fn consume(&self, use_up: impl FnOnce(usize)) {
        let slot = self.full.remove();
        self.consumer.wait();
        use_up(slot);
        self.consumer.signal();
        self.empty.add(slot);
    }
}
