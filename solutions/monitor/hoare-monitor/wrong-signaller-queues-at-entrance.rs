//! The signaller has to come back in like anybody else, so a newcomer can pass it.
//! fails: unfair; keeps some marks

use machine::Shared;
use machine::sync::Semaphore;

use crate::Monitor;

pub struct HoareMonitor {
    entrance: Semaphore,
    waiters: Vec<Shared<usize>>,
    queues: Vec<Semaphore>,
}

impl Monitor for HoareMonitor {
    fn new(conditions: usize) -> Self {
        Self {
            entrance: Semaphore::new(1),
            waiters: (0..conditions).map(|_| Shared::new(0)).collect(),
            queues: (0..conditions).map(|_| Semaphore::new(0)).collect(),
        }
    }

    fn enter(&self) {
        self.entrance.wait();
    }

    fn exit(&self) {
        self.entrance.signal();
    }

    fn wait(&self, condition: usize) {
        self.waiters[condition].with_mut(|waiters| *waiters += 1);
        self.exit();
        self.queues[condition].wait();
        self.waiters[condition].with_mut(|waiters| *waiters -= 1);
    }

    fn signal(&self, condition: usize) {
        if self.waiters[condition].get() > 0 {
            self.queues[condition].signal();
            self.enter();
        }
    }
}
