//! The answer with its type erased, so that the checks are compiled once and not for each answer.

use machine::Shared;
use synclab_checks::{MAX_THREADS, Scenario, scene};

use super::rules::Permits;
use crate::Semaphore;

pub type Lab = Scenario<Permits>;

pub trait AnySemaphore {
    fn wait(&self);
    fn signal(&self);
}

impl<S: Semaphore> AnySemaphore for S {
    fn wait(&self) {
        Semaphore::wait(self);
    }

    fn signal(&self) {
        Semaphore::signal(self);
    }
}

/// What a scenario's threads share.
pub struct Subject {
    pub semaphores: Vec<Box<dyn AnySemaphore>>,
    pub protected: Shared<()>,
    /// One for each thread.
    pub notes: [Shared<()>; MAX_THREADS],
}

/// Makes the answer's semaphores, and scenarios on the machine that they are meant for.
#[derive(Clone, Copy)]
pub struct Answer {
    new: fn(usize) -> Box<dyn AnySemaphore>,
    machine: fn(Lab) -> Lab,
}

impl Answer {
    pub fn of<S: Semaphore>() -> Self {
        Self {
            new: |permits| Box::new(S::new(permits)),
            machine: |lab| lab,
        }
    }

    /// The same answer, with `machine` setting the options of each scenario.
    pub fn on(self, machine: fn(Lab) -> Lab) -> Self {
        Self { machine, ..self }
    }

    /// A scenario on one semaphore.
    pub fn starting_at(self, permits: usize) -> Lab {
        self.several([permits])
    }

    /// A scenario on a semaphore for each of `permits`.
    pub fn several(self, permits: impl Into<Vec<usize>>) -> Lab {
        let permits = permits.into();
        (self.machine)(Scenario::new(Permits::new(&permits), move || Subject {
            semaphores: permits.iter().copied().map(self.new).collect(),
            protected: scene::shared("protected data", ()),
            notes: std::array::from_fn(|_| scene::shared("data for the waiter", ())),
        }))
    }
}
