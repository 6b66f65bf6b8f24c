//! Puts an answer's locks in a scenario.

use machine::Shared;
use synclab_checks::{Scenario, scene};

use super::rules::Locks;
use crate::Lock;

pub type Lab = Scenario<Locks>;

/// [`Lock`] as an object, so that the checks are compiled once and not for each answer.
pub trait AnyLock {
    fn acquire(&self);
    fn release(&self);
}

impl<L: Lock> AnyLock for L {
    fn acquire(&self) {
        Lock::acquire(self);
    }

    fn release(&self) {
        Lock::release(self);
    }
}

/// A lock and the data that it protects.
pub struct Guarded {
    pub lock: Box<dyn AnyLock>,
    pub data: Shared<()>,
}

/// Makes the answer's lock.
#[derive(Clone, Copy)]
pub struct Answer(fn() -> Box<dyn AnyLock>);

impl Answer {
    pub fn of<L: Lock>() -> Self {
        Self(|| Box::new(L::new()))
    }

    /// A scenario on one lock.
    pub fn lock(self) -> Lab {
        self.locks(1)
    }

    /// A scenario on one lock, with all that real hardware and libraries may do.
    pub fn real(self) -> Lab {
        self.lock().weak_memory().spurious()
    }

    /// A scenario on `count` locks.
    pub fn locks(self, count: usize) -> Lab {
        let guarded = move |_| Guarded {
            lock: self.0(),
            data: scene::shared("protected data", ()),
        };
        Scenario::new(Locks::default(), move || (0..count).map(guarded).collect())
    }
}
