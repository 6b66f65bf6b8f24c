//! What the runs of one check have taught about the answer's loops.

use std::collections::{HashMap, HashSet};

/// What is known about an answer's loops. It makes runs cheaper and steers them, and no verdict
/// rests on it. One value serves all the searches of a check.
#[derive(Debug, Default)]
pub struct Lessons {
    /// How far the probes behind these lessons went.
    patience: u64,
    /// Whether a loop goes on for ever, by [`Suspicion::key`](crate::spin::Suspicion).
    pub(crate) endless: HashMap<u64, bool>,
    /// The loops that a long probe has found endless. A short probe does for these from then on.
    pub(crate) endless_shapes: HashSet<u64>,
    /// Whether threads can repeat a cycle for ever, by the cycle's digest.
    pub(crate) livelocks: HashMap<u64, bool>,
    /// Places in a loop where a thread must not be parked, because it holds something there.
    pub(crate) unparkable: HashSet<u64>,
    /// Whether a short probe has been wrong, so that only long ones will do.
    pub(crate) thorough: bool,
    /// How often a rest has turned out to be none.
    pub(crate) false_rests: u32,
    /// Whether the answer uses `try_lock`, which can tell when a mutex is unlocked.
    pub(crate) tries_locks: bool,
}

/// More wrong guesses than this in one check are the grader's fault.
const MAX_FALSE_RESTS: u32 = 24;

impl Lessons {
    /// Forgets what a model of another patience would find out differently.
    pub(crate) fn suit(&mut self, patience: u64) {
        if std::mem::replace(&mut self.patience, patience) != patience {
            self.endless.clear();
            self.endless_shapes.clear();
            self.livelocks.clear();
        }
    }

    /// Repeats `attempt` for as long as it gives `None` and has corrected a wrong guess.
    pub fn until_sure<T>(&mut self, mut attempt: impl FnMut(&mut Self) -> Option<T>) -> Option<T> {
        loop {
            let before = self.false_rests;
            let result = attempt(self);
            if result.is_some() || self.false_rests == before || self.false_rests > MAX_FALSE_RESTS
            {
                return result;
            }
        }
    }
}
