//! A condition is a semaphore, which keeps a signal that nobody waits for.
//! fails: wrong-result

use machine::sync::Semaphore;

use crate::{Broadcast, Monitor};

pub struct MesaFromSemaphores {
    entrance: Semaphore,
    queues: Vec<Semaphore>,
}

impl Monitor for MesaFromSemaphores {
    fn new(conditions: usize) -> Self {
        Self {
            entrance: Semaphore::new(1),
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
        self.exit();
        self.queues[condition].wait();
        self.enter();
    }

    fn signal(&self, condition: usize) {
        self.queues[condition].signal();
    }
}

impl Broadcast for MesaFromSemaphores {
    fn broadcast(&self, condition: usize) {
        self.queues[condition].signal();
    }
}
