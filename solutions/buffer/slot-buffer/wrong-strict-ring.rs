//! Each slot has its own semaphores, which is safe. But a consumer waits for a slow slot while a
//! later one is full.
//! fails: needless-wait; keeps some marks

use machine::Shared;
use machine::sync::Semaphore;

use crate::SlotPool;

pub struct SlotBuffer {
    back: Shared<usize>,
    front: Shared<usize>,
    mutex: Semaphore,
    empty: Vec<Semaphore>,
    full: Vec<Semaphore>,
}

impl SlotBuffer {
    fn advance(&self, end: &Shared<usize>) -> usize {
        self.mutex.wait();
        let slot = end.replace((end.get() + 1) % self.full.len());
        self.mutex.signal();
        slot
    }
}

impl SlotPool for SlotBuffer {
    fn new(slots: usize) -> Self {
        Self {
            back: Shared::new(0),
            front: Shared::new(0),
            mutex: Semaphore::new(1),
            empty: (0..slots).map(|_| Semaphore::new(1)).collect(),
            full: (0..slots).map(|_| Semaphore::new(0)).collect(),
        }
    }

    fn produce(&self, fill: impl FnOnce(usize)) {
        let slot = self.advance(&self.back);
        self.empty[slot].wait();
        fill(slot);
        self.full[slot].signal();
    }

    fn consume(&self, use_up: impl FnOnce(usize)) {
        let slot = self.advance(&self.front);
        self.full[slot].wait();
        use_up(slot);
        self.empty[slot].signal();
    }
}
