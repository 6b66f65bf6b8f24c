//! Two signals to waiters that are not asleep yet collapse into one. A later waiter can also take
//! one.
//! fails: lost-wakeup or wrong-result; keeps some marks

use machine::Shared;
use machine::sync::{BinarySemaphore, Semaphore};

use crate::{Broadcast, Monitor};

pub struct MesaFromSemaphores {
    entrance: Semaphore,
    waiters: Vec<Shared<usize>>,
    queues: Vec<BinarySemaphore>,
}

impl Monitor for MesaFromSemaphores {
    fn new(conditions: usize) -> Self {
        Self {
            entrance: Semaphore::new(1),
            waiters: (0..conditions).map(|_| Shared::new(0)).collect(),
            queues: (0..conditions)
                .map(|_| BinarySemaphore::new(false))
                .collect(),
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
        self.enter();
    }

    fn signal(&self, condition: usize) {
        if self.waiters[condition].get() > 0 {
            self.waiters[condition].with_mut(|waiters| *waiters -= 1);
            self.queues[condition].signal();
        }
    }
}

impl Broadcast for MesaFromSemaphores {
    fn broadcast(&self, condition: usize) {
        while self.waiters[condition].get() > 0 {
            self.signal(condition);
        }
    }
}
