//! Each thread flips a sense of its own, and waits for the barrier's to match.

use machine::sync::{Condvar, Mutex};
use machine::{Shared, thread};

use crate::Barrier;

pub struct ReusableBarrier {
    threads: usize,
    missing: Shared<usize>,
    sense: Mutex<bool>,
    own_sense: Vec<Shared<bool>>,
    flipped: Condvar,
}

impl Barrier for ReusableBarrier {
    fn new(threads: usize) -> Self {
        Self {
            threads,
            missing: Shared::new(threads),
            sense: Mutex::new(false),
            own_sense: (0..threads).map(|_| Shared::new(false)).collect(),
            flipped: Condvar::new(),
        }
    }

    fn wait(&self) {
        let own = &self.own_sense[thread::current().index()];
        let mine = !own.get();
        own.set(mine);
        let mut sense = self.sense.lock();
        self.missing.set(self.missing.get() - 1);
        if self.missing.get() == 0 {
            self.missing.set(self.threads);
            *sense = mine;
            drop(sense);
            self.flipped.notify_all();
        } else {
            drop(self.flipped.wait_while(sense, |sense| *sense != mine));
        }
    }
}
