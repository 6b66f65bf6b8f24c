//! A ticket lock whose waiters sleep on the number being served, and are all woken.

use machine::atomic::AtomicU32;
use machine::atomic::Ordering::SeqCst;
use machine::futex;

use crate::Lock;

pub struct FutexLock {
    next: AtomicU32,
    serving: AtomicU32,
}

impl Lock for FutexLock {
    fn new() -> Self {
        Self {
            next: AtomicU32::new(0),
            serving: AtomicU32::new(0),
        }
    }

    fn acquire(&self) {
        let ticket = self.next.fetch_add(1, SeqCst);
        loop {
            match self.serving.load(SeqCst) {
                serving if serving == ticket => return,
                serving => futex::wait(&self.serving, serving),
            }
        }
    }

    fn release(&self) {
        let serving = self.serving.fetch_add(1, SeqCst).wrapping_add(1);
        if self.next.load(SeqCst) != serving {
            futex::wake(&self.serving, usize::MAX);
        }
    }
}
