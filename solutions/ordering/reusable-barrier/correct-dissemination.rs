//! In each phase a thread signals the one twice as far away as before. Nobody counts.

use machine::sync::Semaphore;
use machine::thread;

use crate::Barrier;

pub struct ReusableBarrier {
    /// For each thread, a semaphore for each phase.
    heard: Vec<[Semaphore; 3]>,
}

impl Barrier for ReusableBarrier {
    fn new(threads: usize) -> Self {
        Self {
            heard: (0..threads).map(|_| [0; 3].map(Semaphore::new)).collect(),
        }
    }

    fn wait(&self) {
        let (me, threads) = (thread::current().index(), self.heard.len());
        for phase in (0..3).take_while(|phase| 1 << phase < threads) {
            self.heard[(me + (1 << phase)) % threads][phase].signal();
            self.heard[me][phase].wait();
        }
    }
}
