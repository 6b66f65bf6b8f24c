//! One simulated thread's state.

use crate::{ObjectId, Op, causality::Causality};

/// What a sleeping thread waits for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wait {
    /// `thread::wake`.
    Wake,
    /// `futex::wake` on this atomic.
    Futex(ObjectId),
    /// A notification of this condition variable.
    Condvar(ObjectId),
    /// A permit of this semaphore.
    Semaphore(ObjectId),
}

/// Whether a thread can move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// It can, if it gets its CPU.
    Ready,
    /// It sleeps.
    Asleep(Wait),
    /// It waits for this mutex.
    Blocked(ObjectId),
    /// It waits for a stage of the scenario.
    Paused,
    /// It has ended.
    Finished,
}

impl Status {
    /// The object that the thread waits for.
    pub fn object(self) -> Option<ObjectId> {
        match self {
            Self::Blocked(object)
            | Self::Asleep(Wait::Futex(object) | Wait::Condvar(object) | Wait::Semaphore(object)) => {
                Some(object)
            }
            _ => None,
        }
    }
}

/// What a thread's current call has cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Costs {
    /// Atomic loads, stores and read-modify-writes.
    pub atomic_accesses: u64,
    /// Stores, writes to a `Shared`, and read-modify-writes, also those that fail.
    pub writes: u64,
    /// `futex::wait` and `futex::wake` calls.
    pub futex_calls: u64,
    /// Copies of cache lines that its writes took from other CPUs. Each atomic has a line of its
    /// own, and a CAS claims the line even when it fails.
    pub invalidations: u64,
    /// The most atomic accesses in a row with no yield or sleep between them.
    pub longest_without_yield: u64,
    pub(crate) since_yield: u64,
}

impl Costs {
    pub(crate) fn add_access(&mut self) {
        self.atomic_accesses += 1;
        self.since_yield += 1;
        self.longest_without_yield = self.longest_without_yield.max(self.since_yield);
    }
}

#[derive(Debug, Default)]
pub(crate) struct Thread {
    /// Its next step. `None` once it has ended.
    pub pending: Option<Op>,
    /// The trace's text for that step.
    pub pending_text: Option<String>,
    pub wait: Option<Wait>,
    pub interrupts_off: bool,
    pub in_handler: bool,
    pub priority: u8,
    /// Whether the code that runs is the student's.
    pub in_answer: bool,

    pub known: Causality,
    /// What an acquire fence would add: the stores that its relaxed loads read.
    pub unfenced: Causality,
    /// What its relaxed stores release: all it knew at its last release fence.
    pub fenced: Causality,

    /// Stands for its local variables: a digest of all that it has observed, less the calls that
    /// have returned and the passes that a [`Loop`](crate::locals::Loop) has accounted for.
    pub history: u64,
    pub history_before_call: u64,
    /// How many unnamed objects it was the first to use.
    pub objects_used: u64,
    /// How many objects the run had when its call began, and how many later ones it has dropped.
    pub objects_before_call: usize,
    pub temporaries: u32,
    pub costs: Costs,
}
