//! A stray release puts the count back before it panics, but the holder can see it in between.
//! fails: panic; keeps some marks

use machine::atomic::AtomicUsize;
use machine::atomic::Ordering::SeqCst;
use machine::thread;

use crate::Lock;

const NOBODY: usize = usize::MAX;

pub struct ReentrantLock {
    owner: AtomicUsize,
    depth: AtomicUsize,
}

impl Lock for ReentrantLock {
    fn new() -> Self {
        Self {
            owner: AtomicUsize::new(NOBODY),
            depth: AtomicUsize::new(0),
        }
    }

    fn acquire(&self) {
        let me = thread::current().index();
        if self.owner.load(SeqCst) != me {
            while self
                .owner
                .compare_exchange(NOBODY, me, SeqCst, SeqCst)
                .is_err()
            {}
        }
        self.depth.fetch_add(1, SeqCst);
    }

    fn release(&self) {
        let depth = self.depth.fetch_sub(1, SeqCst);
        if self.owner.load(SeqCst) != thread::current().index() {
            self.depth.fetch_add(1, SeqCst);
            panic!("only the holder may release");
        }
        if depth == 1 {
            self.owner.store(NOBODY, SeqCst);
        }
    }
}
