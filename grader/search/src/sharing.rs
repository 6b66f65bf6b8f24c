//! What an answer has been seen to use, and so which steps other threads can tell the time of.
//!
//! A search begins by assuming little. When a run shows more, the search starts again. So one that
//! ends has met nothing that its reductions ruled out, and by induction no run could.

use std::collections::HashMap;

use synclab_sim::{Action, DigestKeys, Machine, Op, ThreadSet};

/// What all the runs so far have used.
#[derive(Debug, Default)]
pub(crate) struct Sharing {
    /// Changes whenever a reduction is lost.
    pub version: u32,
    /// Without it, no thread can tell when a mutex is unlocked.
    has_try_lock: bool,
    /// Without any, weak memory is sequentially consistent.
    pub has_weak_orderings: bool,
    /// By [name](Machine::name).
    atomics: HashMap<u64, Users, DigestKeys>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Users {
    readers: ThreadSet,
    writers: ThreadSet,
}

impl Users {
    fn is_private(self, thread: usize, writes: bool) -> bool {
        let readers = if writes {
            self.readers
        } else {
            ThreadSet::default()
        };
        self.writers.union(readers).without(thread).is_empty()
    }

    /// How many of the accesses in `seen` are private.
    fn private_accesses(self, seen: Self) -> usize {
        let reads = seen.readers.iter().filter(|&it| self.is_private(it, false));
        let writes = seen.writers.iter().filter(|&it| self.is_private(it, true));
        reads.count() + writes.count()
    }
}

impl Sharing {
    /// Takes note of the step that `thread` has just taken.
    pub fn note(&mut self, machine: &Machine, thread: usize, op: Op) {
        let before = (self.has_try_lock, self.has_weak_orderings);
        self.has_try_lock |= matches!(op.action, Action::TryLock);
        self.has_weak_orderings |= machine.has_weak_ordering();
        self.version += u32::from(before != (self.has_try_lock, self.has_weak_orderings));

        let Some((name, writes)) = atomic_use(machine, op) else {
            return;
        };
        let users = self.atomics.entry(name).or_default();
        let seen = *users;
        match writes {
            true => users.writers.insert(thread),
            false => users.readers.insert(thread),
        }
        let is_lost = || users.private_accesses(seen) != seen.private_accesses(seen);
        self.version += u32::from(*users != seen && is_lost());
    }

    /// Whether `op` unlocks a mutex that no thread ever tries.
    pub fn is_unseen_unlock(&self, op: Op) -> bool {
        matches!(op.action, Action::Unlock) && !self.has_try_lock
    }

    /// Whether `op` is an atomic access that conflicts with none of any other thread.
    pub fn is_unshared_access(&self, machine: &Machine, thread: usize, op: Op) -> bool {
        op.action.is_atomic_access()
            && atomic_use(machine, op).is_some_and(|(name, writes)| {
                let users = self.atomics.get(&name).copied().unwrap_or_default();
                users.is_private(thread, writes)
            })
    }
}

/// The name of the atomic that `op` uses, and whether it does more than read it.
fn atomic_use(machine: &Machine, op: Op) -> Option<(u64, bool)> {
    use Action::{FutexWait, FutexWake, Load, SleepAndRelease};
    let is_atomic = op.action.is_atomic_access()
        || matches!(op.action, FutexWait(_) | FutexWake(_) | SleepAndRelease);
    let name = machine.name(op.object.filter(|_| is_atomic)?)?;
    Some((name, !matches!(op.action, Load(_))))
}
