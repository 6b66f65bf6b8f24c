//! The machine's instructions.

use std::sync::atomic::Ordering;

use synclab_protocol::Block;

use crate::{ObjectId, Site, ThreadSet, digest_of, mix};

/// One step that a thread asks of the machine.
#[derive(Clone, Copy, Debug)]
pub struct Op {
    /// What it does.
    pub action: Action,
    /// To what.
    pub object: Option<ObjectId>,
    /// Where in the source.
    pub site: Site,
}

impl Op {
    /// Identifies the instruction in the source, whatever its operands.
    #[inline]
    pub fn place(&self) -> u64 {
        let site = u64::from(self.site.line()) << 32 | u64::from(self.site.column());
        let action = digest_of(&std::mem::discriminant(&self.action));
        mix(action ^ self.site.file().len() as u64, site)
    }
}

/// What a step does. Values are zero- or sign-extended to 64 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each is the `machine` call of the same name")]
pub enum Action {
    Load(Ordering),
    Store(u64, Ordering),
    Update(Update, u64, Ordering),
    CompareExchange {
        expected: u64,
        new: u64,
        success: Ordering,
        failure: Ordering,
        weak: bool,
    },
    LoadLinked(Ordering),
    StoreConditional(u64, Ordering),
    Fence(Ordering),
    /// Reads a `Shared`.
    Read,
    /// Writes a `Shared`. `true` if the old value plays no part.
    Write(bool),
    Yield,
    Sleep,
    SleepAndRelease,
    Wake(usize),
    /// Goes on after a sleep of any kind.
    Resume,
    /// Turns interrupts on (`true`) or off.
    Interrupts(bool),
    FutexWait(u64),
    FutexWake(usize),
    Lock,
    TryLock,
    Unlock,
    /// Waits on a condition variable, and releases this mutex.
    CondvarWait(ObjectId),
    NotifyOne,
    NotifyAll,
    SemaphoreWait,
    SemaphoreSignal,
    Priority(usize),
    SetPriority(usize, u8),
    Print,
    /// The scenario calls the answer.
    Call,
    /// The answer returns a value with this digest.
    Return(u64),
    /// The scenario does something of its own. `true` if other threads may run first.
    Remark(bool),
    /// Waits until the scenario reaches this stage.
    Stage(u32),
    /// A thread first becomes ready, or an interrupt is taken.
    Arrive,
    /// An interrupt handler returns.
    Leave,
    /// The thread has set the run's fault, and never goes on.
    Halt,
}

/// A read-modify-write that always succeeds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each is the atomic method of the same name")]
pub enum Update {
    Swap,
    Add,
    Sub,
    And,
    Nand,
    Or,
    Xor,
    Max,
    Min,
}

impl Action {
    /// The ordering of an atomic access (that of success, for a CAS) or a fence.
    pub fn ordering(self) -> Option<Ordering> {
        match self {
            Self::Load(order)
            | Self::Store(_, order)
            | Self::Update(_, _, order)
            | Self::CompareExchange { success: order, .. }
            | Self::LoadLinked(order)
            | Self::StoreConditional(_, order)
            | Self::Fence(order) => Some(order),
            _ => None,
        }
    }

    /// Whether it reads or writes an atomic.
    #[inline]
    pub fn is_atomic_access(self) -> bool {
        self.ordering().is_some() && !matches!(self, Self::Fence(_))
    }

    /// Whether it is the scenario's doing, and not the answer's.
    pub fn is_scenario(self) -> bool {
        use Action::{Arrive, Call, Leave, Remark, Return, Stage};
        matches!(
            self,
            Call | Return(_) | Remark(_) | Stage(_) | Arrive | Leave
        )
    }

    /// The narrowest block that allows it, where that does not depend on the object.
    pub(crate) fn block(self) -> Option<Block> {
        Some(match self {
            Self::Load(_) | Self::Store(..) => Block::LoadStore,
            Self::Update(..) => Block::Atomics,
            Self::CompareExchange { .. } => Block::CompareExchange,
            Self::LoadLinked(_) | Self::StoreConditional(..) => Block::LoadLinked,
            Self::Fence(_) => Block::Fence,
            Self::Sleep | Self::SleepAndRelease | Self::Wake(_) => Block::Sleep,
            Self::Interrupts(_) => Block::Interrupts,
            Self::FutexWait(_) | Self::FutexWake(_) => Block::Futex,
            Self::CondvarWait(_) | Self::NotifyOne | Self::NotifyAll => Block::Condvar,
            Self::Priority(_) | Self::SetPriority(..) => Block::Priorities,
            _ => return None,
        })
    }

    pub(crate) fn is_weakly_ordered(self) -> bool {
        match self {
            Self::SleepAndRelease | Self::FutexWait(_) => true,
            Self::CompareExchange { failure, .. } if failure != Ordering::SeqCst => true,
            _ => self.ordering().is_some_and(|it| it != Ordering::SeqCst),
        }
    }

    pub(crate) fn is_relaxed_access(self) -> bool {
        let relaxed_failure = match self {
            Self::CompareExchange { failure, .. } => failure == Ordering::Relaxed,
            _ => true,
        };
        self.is_atomic_access() && self.ordering() == Some(Ordering::Relaxed) && relaxed_failure
    }
}

/// What came of a step.
#[derive(Clone, Copy, Debug, Default)]
pub struct Outcome {
    /// The value that it read or returns.
    pub value: u64,
    /// The value that it wrote to an atomic.
    pub written: Option<u64>,
    /// Whether it had no effect: a CAS or `try_lock` failed, or a wake-up or signal was lost.
    pub failed: bool,
    /// Whether the thread now sleeps.
    pub slept: bool,
    /// Whether it was a spurious failure or wake-up.
    pub spurious: bool,
    /// The threads that it woke.
    pub woken: ThreadSet,
    /// The newer store that a stale load or update missed, or that a late store lands before, as
    /// an index into the trace.
    pub newer: Option<usize>,
}

impl Outcome {
    /// What the thread's code can tell of it: not whether it slept, or whether a wake-up was lost.
    /// `None` if it cannot tell that there was a step.
    pub(crate) fn observed(&self, action: Action) -> Option<(u64, bool)> {
        use Action::{FutexWait, NotifyAll, NotifyOne, Resume, SemaphoreSignal, Wake};
        match action {
            Resume => None,
            FutexWait(_) | NotifyAll | NotifyOne | SemaphoreSignal | Wake(_) => Some((0, false)),
            _ => Some((self.value, self.failed)),
        }
    }
}

/// Whether a load or fence with this ordering acquires.
pub fn acquires(order: Ordering) -> bool {
    !matches!(order, Ordering::Relaxed | Ordering::Release)
}

/// Whether a store or fence with this ordering releases.
pub fn releases(order: Ordering) -> bool {
    !matches!(order, Ordering::Relaxed | Ordering::Acquire)
}

/// A digest of what a thread's code can tell of a step.
pub(crate) fn observation(op: Op, outcome: &Outcome) -> Option<u64> {
    let (value, failed) = outcome.observed(op.action)?;
    Some(mix(op.place() ^ u64::from(failed), value))
}
