//! The plain bounded buffer: one slow closure holds up everybody.
//! fails: needless-wait; keeps some marks

use machine::Shared;
use machine::sync::Semaphore;

use crate::SlotPool;

pub struct SlotBuffer {
    slots: usize,
    back: Shared<usize>,
    front: Shared<usize>,
    mutex: Semaphore,
    empty: Semaphore,
    full: Semaphore,
}

impl SlotBuffer {
    fn advance(&self, end: &Shared<usize>) -> usize {
        end.replace((end.get() + 1) % self.slots)
    }
}

impl SlotPool for SlotBuffer {
    fn new(slots: usize) -> Self {
        Self {
            slots,
            back: Shared::new(0),
            front: Shared::new(0),
            mutex: Semaphore::new(1),
            empty: Semaphore::new(slots),
            full: Semaphore::new(0),
        }
    }

    fn produce(&self, fill: impl FnOnce(usize)) {
        self.empty.wait();
        self.mutex.wait();
        fill(self.advance(&self.back));
        self.mutex.signal();
        self.full.signal();
    }

    fn consume(&self, use_up: impl FnOnce(usize)) {
        self.full.wait();
        self.mutex.wait();
        use_up(self.advance(&self.front));
        self.mutex.signal();
        self.empty.signal();
    }
}
