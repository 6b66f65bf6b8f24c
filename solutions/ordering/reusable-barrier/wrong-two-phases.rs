//! Two phases of signals reach only four threads.
//! fails: wrong-result; keeps some marks

use machine::sync::Semaphore;
use machine::thread;

use crate::Barrier;

pub struct ReusableBarrier {
    /// For each thread, a semaphore for each phase.
    heard: Vec<[Semaphore; 2]>,
}

impl Barrier for ReusableBarrier {
    fn new(threads: usize) -> Self {
        Self {
            heard: (0..threads).map(|_| [0; 2].map(Semaphore::new)).collect(),
        }
    }

    fn wait(&self) {
        let (me, threads) = (thread::current().index(), self.heard.len());
        for phase in (0..2).take_while(|phase| 1 << phase < threads) {
            self.heard[(me + (1 << phase)) % threads][phase].signal();
            self.heard[me][phase].wait();
        }
    }
}
