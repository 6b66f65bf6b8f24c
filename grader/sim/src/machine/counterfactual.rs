//! Small changes to an answer that need no compiler. A search of the changed machine tests a guess
//! at the cause of a failure. No grade and no replay token comes from such a run.

use std::sync::atomic::Ordering;

use super::Machine;
use crate::{
    Action, Change, Op, Outcome, Site, Status, ThreadSet, Wait, acquires,
    change::{IS_CHANGED, Sleeper},
    context::with_machine,
    digest_of, releases,
};

/// The step that the changed answer takes in place of `op`.
#[inline]
pub(crate) fn rewrite(op: Op) -> Op {
    if !IS_CHANGED.get() {
        return op;
    }
    let made = with_machine(|machine| op.object.map(|it| machine.objects[it.0].created));
    let is_meant = |site| site == op.site || Some(site) == made;
    let apply = |action, change: &Change| match (*change, action) {
        (Change::Strengthen(site, order), _) if site == op.site => strengthened(action, order),
        (Change::WakeAll(site), Action::NotifyOne) if is_meant(site) => Action::NotifyAll,
        (Change::WakeAll(site), Action::FutexWake(_)) if is_meant(site) => {
            Action::FutexWake(usize::MAX)
        }
        _ => action,
    };
    let action = with_machine(|machine| machine.config.changes.iter().fold(op.action, apply));
    Op { action, ..op }
}

fn strengthened(mut action: Action, more: Ordering) -> Action {
    let raise = |order: &mut Ordering, reads: bool, writes: bool| {
        let acquire = acquires(*order) || reads && acquires(more);
        let release = releases(*order) || writes && releases(more);
        *order = match (acquire, release) {
            _ if [*order, more].contains(&Ordering::SeqCst) => Ordering::SeqCst,
            (true, true) => Ordering::AcqRel,
            (true, false) => Ordering::Acquire,
            (false, true) => Ordering::Release,
            (false, false) => Ordering::Relaxed,
        };
    };
    match &mut action {
        Action::Load(order) | Action::LoadLinked(order) => raise(order, true, false),
        Action::Store(_, order) | Action::StoreConditional(_, order) => raise(order, false, true),
        Action::Update(_, _, order) | Action::Fence(order) => raise(order, true, true),
        Action::CompareExchange {
            success, failure, ..
        } => {
            raise(success, true, true);
            raise(failure, true, false);
        }
        _ => {}
    }
    action
}

impl Machine {
    /// The thread that is between two [joined](Change::Join) instructions, and can go on.
    pub fn joined_thread(&self) -> Option<usize> {
        let (thread, first) = self.counterfactual.joining?;
        let join = Change::Join(first, self.pending(thread)?.place());
        (self.config.changes.contains(&join) && self.status(thread) == Status::Ready)
            .then_some(thread)
    }

    /// Those of `runnable` that the changes let move.
    pub(super) fn unless_joined(&self, runnable: ThreadSet) -> ThreadSet {
        let joined = self.joined_thread().filter(|&it| runnable.contains(it));
        joined.map_or(runnable, |thread| ThreadSet::from_iter([thread]))
    }

    /// Whether `op` takes another instruction with it, so that other threads can tell its time.
    #[inline]
    pub(super) fn starts_join(&self, op: Op) -> bool {
        let starts = |change: &Change| matches!(*change, Change::Join(it, _) if it == op.place());
        self.config.changes.iter().any(starts)
    }

    /// Does what the changes add to a step that `thread` has just taken.
    #[cold]
    pub(super) fn apply_changes(&mut self, thread: usize, op: Op, outcome: &Outcome) {
        self.counterfactual.joining = self.starts_join(op).then(|| (thread, op.place()));
        let sleeper = |named| op.object.map_or(Sleeper::Thread(named), Sleeper::On);
        for &change in &std::rc::Rc::clone(&self.config).changes {
            match change {
                Change::FenceAfter(site, order) if site == op.site => self.fence(thread, order),
                Change::Remember(site) if site == op.site && outcome.failed => {
                    let wake_up = match op.action {
                        Action::Wake(other) => (Sleeper::Thread(other), thread),
                        _ => (sleeper(thread), thread),
                    };
                    let remembered = &mut self.counterfactual.remembered;
                    remembered.extend((!remembered.contains(&wake_up)).then_some(wake_up));
                }
                Change::WakeAfter(place, made) if place == op.place() => {
                    let others = (0..self.config.threads.len()).filter(|&it| it != thread);
                    let sleepers = others.filter(|&it| self.sleeps_on(it, made)).collect();
                    self.wake(thread, sleepers);
                }
                _ => {}
            }
        }
        let sleeper = match op.action {
            Action::SleepAndRelease => Sleeper::Thread(thread),
            _ => sleeper(thread),
        };
        let remembered = &mut self.counterfactual.remembered;
        let is_for_it = |&(it, waker): &(Sleeper, usize)| it == sleeper && waker != thread;
        if let Some(at) = (remembered.iter().position(is_for_it)).filter(|_| outcome.slept) {
            let (_, waker) = remembered.remove(at);
            self.wake(waker, ThreadSet::from_iter([thread]));
        }
    }

    /// What the changes add to [`Self::digest`].
    pub(super) fn counterfactual_digest(&self) -> u64 {
        match self.config.changes.is_empty() {
            true => 0,
            false => digest_of(&self.counterfactual),
        }
    }

    fn sleeps_on(&self, thread: usize, made: Option<Site>) -> bool {
        match self.status(thread) {
            Status::Asleep(Wait::Wake) => made.is_none(),
            Status::Asleep(Wait::Condvar(object) | Wait::Futex(object)) => {
                made == Some(self.objects[object.0].created)
            }
            _ => false,
        }
    }
}
