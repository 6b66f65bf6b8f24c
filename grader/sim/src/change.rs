//! The changes that a counterfactual run makes to an answer, and what they remember.

use std::{cell::Cell, sync::atomic::Ordering};

use crate::{ObjectId, Site};

/// One thing that is otherwise than the answer says. Instructions are named by [`Op::place`](crate::Op::place).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// The accesses and fences at this site have this ordering as well as their own.
    Strengthen(Site, Ordering),
    /// A fence follows the accesses at this site.
    FenceAfter(Site, Ordering),
    /// A thread that goes from the first instruction straight to the second takes both as one.
    Join(u64, u64),
    /// The notification at this site, or each on an object that was made there, wakes every sleeper.
    WakeAll(Site),
    /// A wake-up at this site that has no effect ends the next sleep that it could have ended.
    Remember(Site),
    /// This instruction also wakes all who sleep on a condition variable or futex that was made at
    /// this site or, with no site, in `thread::sleep`.
    WakeAfter(u64, Option<Site>),
    /// This [point](synclab_protocol::Point) of the answer is edited in this way.
    Edit(usize, u32),
}

/// What the changes remember within a run.
#[derive(Debug, Default, Hash)]
pub(crate) struct Counterfactual {
    /// The thread that has just taken the first of two joined instructions, and that instruction.
    pub joining: Option<(usize, u64)>,
    /// The wake-ups that wait for their sleeper, each with its waker.
    pub remembered: Vec<(Sleeper, usize)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sleeper {
    Thread(usize),
    On(ObjectId),
}

thread_local! {
    /// Whether the current run has changes. Most have none, and every step asks.
    pub(crate) static IS_CHANGED: Cell<bool> = const { Cell::new(false) };
    /// The current run's [`Change::Edit`].
    pub(crate) static EDIT: Cell<Option<(usize, u32)>> = const { Cell::new(None) };
}

impl Counterfactual {
    pub fn new(changes: &[Change]) -> Self {
        IS_CHANGED.set(!changes.is_empty());
        EDIT.set(changes.iter().find_map(|change| match *change {
            Change::Edit(point, way) => Some((point, way)),
            _ => None,
        }));
        Self::default()
    }
}
