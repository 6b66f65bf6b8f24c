//! Each wait makes a semaphore of its own, and the newest waiter goes first.

use std::sync::Arc;

use machine::Shared;
use machine::sync::*;

use crate::*;

pub struct MesaFromSemaphores {
    entrance: BinarySemaphore,
    stacks: Shared<Vec<Vec<Arc<Semaphore>>>>,
}

impl Monitor for MesaFromSemaphores {
    fn new(conditions: usize) -> Self {
        Self {
            entrance: BinarySemaphore::new(true),
            stacks: Shared::new(vec![Vec::new(); conditions]),
        }
    }

    fn enter(&self) {
        self.entrance.wait();
    }

    fn exit(&self) {
        self.entrance.signal();
    }

    fn wait(&self, condition: usize) {
        let own = Arc::new(Semaphore::new(0));
        self.stacks
            .with_mut(|stacks| stacks[condition].push(own.clone()));
        self.exit();
        own.wait();
        self.enter();
    }

    fn signal(&self, condition: usize) {
        if let Some(waiter) = self.stacks.with_mut(|stacks| stacks[condition].pop()) {
            waiter.signal();
        }
    }
}

impl Broadcast for MesaFromSemaphores {
    fn broadcast(&self, condition: usize) {
        self.stacks.with_mut(|stacks| {
            stacks[condition]
                .drain(..)
                .for_each(|waiter| waiter.signal())
        });
    }
}
