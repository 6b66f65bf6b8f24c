//! The count is read after leaving, and may include the signal already.
//! fails: lost-wakeup

use machine::atomic::{AtomicU32, Ordering};
use machine::futex;
use machine::sync::RawMutex;

use crate::{Broadcast, Monitor};

pub struct MesaMonitor {
    lock: RawMutex,
    signals: Vec<AtomicU32>,
}

impl Monitor for MesaMonitor {
    fn new(conditions: usize) -> Self {
        Self {
            lock: RawMutex::new(),
            signals: (0..conditions).map(|_| AtomicU32::new(0)).collect(),
        }
    }

    fn enter(&self) {
        self.lock.acquire();
    }

    fn exit(&self) {
        self.lock.release();
    }

    fn wait(&self, condition: usize) {
        self.exit();
        let seen = self.signals[condition].load(Ordering::Relaxed);
        futex::wait(&self.signals[condition], seen);
        self.enter();
    }

    fn signal(&self, condition: usize) {
        self.signals[condition].fetch_add(1, Ordering::Relaxed);
        futex::wake(&self.signals[condition], 1);
    }
}

impl Broadcast for MesaMonitor {
    fn broadcast(&self, condition: usize) {
        self.signals[condition].fetch_add(1, Ordering::Relaxed);
        futex::wake(&self.signals[condition], usize::MAX);
    }
}
