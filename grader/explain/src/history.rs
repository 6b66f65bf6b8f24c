//! Questions about what happened in a run.

mod data;
mod threads;

use std::{ops::Range, sync::atomic::Ordering};

pub(crate) use data::writes;
use synclab_sim::{Action, Blueprint, Event, ObjectId, Op, Outcome, Trace};

/// One single step of a trace.
#[derive(Clone, Copy)]
pub(crate) struct Act<'a> {
    /// Its place among the trace's events.
    pub index: usize,
    pub thread: usize,
    pub action: Action,
    pub op: &'a Op,
    pub outcome: &'a Outcome,
    pub event: &'a Event,
}

impl Act<'_> {
    pub fn is_on(&self, object: ObjectId) -> bool {
        self.op.object == Some(object)
    }

    /// The object whose data it concerns: for a wait on a condition variable, the mutex.
    pub fn object(&self) -> Option<ObjectId> {
        self.unlocks().or(self.op.object)
    }

    /// The ordering that it had.
    pub fn ordering(&self) -> Option<Ordering> {
        match self.action {
            Action::CompareExchange { failure, .. } if self.outcome.failed => Some(failure),
            action => action.ordering(),
        }
    }

    pub fn is_return(&self) -> bool {
        matches!(self.action, Action::Return(_))
    }

    /// Whether it is meant to wake a thread.
    pub fn is_wake(&self) -> bool {
        use Action::{FutexWake, NotifyAll, NotifyOne, SemaphoreSignal, Wake};
        matches!(
            self.action,
            Wake(_) | FutexWake(_) | NotifyOne | NotifyAll | SemaphoreSignal
        )
    }

    /// Whether it can order one thread's accesses before another's.
    pub fn is_sync(&self) -> bool {
        use Action::{Print, Priority, Read, SetPriority, Write, Yield};
        let is_plain = matches!(
            self.action,
            Read | Write(_) | Print | Priority(_) | SetPriority(..) | Yield
        );
        !is_plain && !self.action.is_scenario()
    }

    /// The mutex that it gives up.
    pub fn unlocks(&self) -> Option<ObjectId> {
        match self.action {
            Action::CondvarWait(mutex) => Some(mutex),
            Action::Unlock => self.op.object,
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct History<'a>(pub &'a Trace);

impl<'a> History<'a> {
    pub fn at(self, index: usize) -> Option<Act<'a>> {
        let event = self.0.events.get(index)?;
        let (op, outcome) = event.step()?;
        Some(Act {
            index,
            thread: event.thread,
            action: op.action,
            op,
            outcome,
            event,
        })
    }

    /// The single steps among these events.
    pub fn within(self, events: Range<usize>) -> impl Acts<'a> {
        events.filter_map(move |index| self.at(index))
    }

    pub fn all(self) -> impl Acts<'a> {
        self.within(0..self.0.events.len())
    }

    pub fn before(self, event: usize) -> impl Acts<'a> {
        self.within(0..event)
    }

    pub fn after(self, event: usize) -> impl Acts<'a> {
        self.within(event + 1..self.0.events.len())
    }

    /// The steps of `thread` from its latest call on.
    pub fn latest_call(self, thread: usize) -> impl Acts<'a> {
        let own = self.all().filter(move |act| act.thread == thread);
        let call = own.clone().rfind(|act| act.action == Action::Call);
        own.filter(move |act| call.is_none_or(|call| act.index >= call.index))
    }

    pub fn blueprint(self, object: ObjectId) -> Blueprint {
        self.0.origins[object.0].blueprint
    }

    /// The step with which the thread that makes `unlock` took the mutex.
    pub fn lock_before(self, unlock: Act) -> Option<Act<'a>> {
        let mutex = unlock.unlocks()?;
        self.before(unlock.index).rfind(|act| {
            act.thread == unlock.thread
                && act.is_on(mutex)
                && matches!(act.action, Action::Lock | Action::TryLock)
                && !act.outcome.failed
        })
    }

    /// The start of the call that `thread` is in at `event`, or made last before it.
    pub fn call_before(self, thread: usize, event: usize) -> Option<Act<'a>> {
        let mut earlier = self.before((event + 1).min(self.0.events.len()));
        earlier.rfind(|it| it.thread == thread && it.action == Action::Call)
    }

    pub fn call_of(self, act: Act) -> Option<Act<'a>> {
        self.call_before(act.thread, act.index)
    }

    /// The steps of `act`'s call before it.
    pub fn call_up_to(self, act: Act) -> impl Acts<'a> + use<'a> {
        let (start, thread) = (self.call_of(act).map_or(0, |it| it.index), act.thread);
        self.within(start..act.index)
            .filter(move |it| it.thread == thread)
    }

    /// The steps of `act`'s call after it, with its return.
    pub fn rest_of_call(self, act: Act) -> impl Iterator<Item = Act<'a>> + use<'a> {
        let (thread, mut is_over) = (act.thread, act.is_return());
        let own = self.after(act.index).filter(move |it| it.thread == thread);
        own.take_while(move |it| !std::mem::replace(&mut is_over, it.is_return()))
    }

    /// Whether two steps are part of one call.
    pub fn in_one_call(self, a: Act, b: Act) -> bool {
        self.call_of(a).map(|it| it.index) == self.call_of(b).map(|it| it.index)
    }

    /// Whether `op` is the drop of a mutex's guard, whose own site is that of the lock.
    pub fn is_guard_drop(self, op: &Op) -> bool {
        let is_mutex = |object| self.blueprint(object) == Blueprint::Mutex;
        op.action == Action::Unlock && op.object.is_some_and(is_mutex)
    }
}

/// Steps in the order in which they were taken.
pub(crate) trait Acts<'a>: DoubleEndedIterator<Item = Act<'a>> + Clone {}

impl<'a, I: DoubleEndedIterator<Item = Act<'a>> + Clone> Acts<'a> for I {}
