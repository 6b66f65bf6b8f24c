//! The gate is open even with no permit.
//! fails: panic

use machine::Shared;
use machine::sync::BinarySemaphore;

use crate::Semaphore;

pub struct CountingFromBinary {
    mutex: BinarySemaphore,
    permits: Shared<usize>,
    /// Open while permits are left and no thread is on its way to take one.
    gate: BinarySemaphore,
}

impl Semaphore for CountingFromBinary {
    fn new(permits: usize) -> Self {
        Self {
            mutex: BinarySemaphore::new(true),
            permits: Shared::new(permits),
            gate: BinarySemaphore::new(true),
        }
    }

    fn wait(&self) {
        self.gate.wait();
        self.mutex.wait();
        self.permits.with_mut(|permits| *permits -= 1);
        if self.permits.get() > 0 {
            self.gate.signal();
        }
        self.mutex.signal();
    }

    fn signal(&self) {
        self.mutex.wait();
        self.permits.with_mut(|permits| *permits += 1);
        if self.permits.get() == 1 {
            self.gate.signal();
        }
        self.mutex.signal();
    }
}
