//! Waiters draw tickets. All of them wake to look, and those not served go back to sleep.

use machine::atomic::{AtomicU32, Ordering};
use machine::futex;
use machine::sync::RawMutex;

use crate::{Broadcast, Monitor};

pub struct MesaMonitor {
    lock: RawMutex,
    tickets: Vec<AtomicU32>,
    served: Vec<AtomicU32>,
}

impl MesaMonitor {
    fn serve(&self, condition: usize, most: u32) {
        let served = &self.served[condition];
        let waiting =
            self.tickets[condition].load(Ordering::Relaxed) - served.load(Ordering::Relaxed);
        served.fetch_add(waiting.min(most), Ordering::Relaxed);
        futex::wake(served, usize::MAX);
    }
}

impl Monitor for MesaMonitor {
    fn new(conditions: usize) -> Self {
        Self {
            lock: RawMutex::new(),
            tickets: (0..conditions).map(|_| AtomicU32::new(0)).collect(),
            served: (0..conditions).map(|_| AtomicU32::new(0)).collect(),
        }
    }

    fn enter(&self) {
        self.lock.acquire();
    }

    fn exit(&self) {
        self.lock.release();
    }

    fn wait(&self, condition: usize) {
        let ticket = self.tickets[condition].fetch_add(1, Ordering::Relaxed);
        loop {
            let served = self.served[condition].load(Ordering::Relaxed);
            if served > ticket {
                return;
            }
            self.exit();
            futex::wait(&self.served[condition], served);
            self.enter();
        }
    }

    fn signal(&self, condition: usize) {
        self.serve(condition, 1);
    }
}

impl Broadcast for MesaMonitor {
    fn broadcast(&self, condition: usize) {
        self.serve(condition, u32::MAX);
    }
}
