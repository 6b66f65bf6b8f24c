//! Waiters take their gates from a ring, one for each thread. Others can lap a waiter that is slow
//! to reach its gate, and that gate then loses a signal.
//! fails: lost-wakeup; keeps some marks

use machine::sync::BinarySemaphore;
use machine::{Shared, thread};

use crate::Semaphore;

pub struct CountingFromBinary {
    mutex: BinarySemaphore,
    /// The permits less the waiters.
    value: Shared<isize>,
    gates: [BinarySemaphore; thread::MAX],
    next_to_wait: Shared<usize>,
    next_to_open: Shared<usize>,
}

impl CountingFromBinary {
    fn advance(&self, cursor: &Shared<usize>) -> &BinarySemaphore {
        let place = cursor.get();
        cursor.set((place + 1) % thread::MAX);
        &self.gates[place]
    }
}

impl Semaphore for CountingFromBinary {
    fn new(permits: usize) -> Self {
        Self {
            mutex: BinarySemaphore::new(true),
            value: Shared::new(permits as isize),
            gates: std::array::from_fn(|_| BinarySemaphore::new(false)),
            next_to_wait: Shared::new(0),
            next_to_open: Shared::new(0),
        }
    }

    fn wait(&self) {
        self.mutex.wait();
        self.value.with_mut(|value| *value -= 1);
        let gate = (self.value.get() < 0).then(|| self.advance(&self.next_to_wait));
        self.mutex.signal();
        if let Some(gate) = gate {
            gate.wait();
        }
    }

    fn signal(&self) {
        self.mutex.wait();
        self.value.with_mut(|value| *value += 1);
        if self.value.get() <= 0 {
            self.advance(&self.next_to_open).signal();
        }
        self.mutex.signal();
    }
}
