//! The signaller stays until the waiter has taken its permit, so no later waiter can.

use machine::Shared;
use machine::sync::Semaphore;

use crate::{Broadcast, Monitor};

pub struct MesaFromSemaphores {
    entrance: Semaphore,
    waiters: Vec<Shared<usize>>,
    queues: Vec<Semaphore>,
    taken: Semaphore,
}

impl Monitor for MesaFromSemaphores {
    fn new(conditions: usize) -> Self {
        Self {
            entrance: Semaphore::new(1),
            waiters: (0..conditions).map(|_| Shared::new(0)).collect(),
            queues: (0..conditions).map(|_| Semaphore::new(0)).collect(),
            taken: Semaphore::new(0),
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
        self.taken.signal();
        self.enter();
    }

    fn signal(&self, condition: usize) {
        if self.waiters[condition].get() > 0 {
            self.waiters[condition].with_mut(|waiters| *waiters -= 1);
            self.queues[condition].signal();
            self.taken.wait();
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
