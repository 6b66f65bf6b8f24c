//! Which steps are worth a choice, and which can be taken or left out with no loss.

use synclab_sim::{Action, ThreadSet, mix};

use super::{LastStep, Runner};
use crate::{drivers::Driver, spin::Suspicion};

impl Runner<'_, '_> {
    /// The runnable threads, less those that are parked: they would only spin.
    pub fn movable(&mut self) -> ThreadSet {
        let mut movable = self.execution().machine().runnable();
        for thread in movable.iter() {
            if let Some(suspicion) = self.suspicion(thread)
                && self.is_parked(thread, suspicion)
            {
                movable.remove(thread);
                let history = self.trackers[thread].history_before_pass(suspicion);
                self.execution_mut()
                    .machine_mut()
                    .forget_spin(thread, history);
            }
        }
        let eager: ThreadSet = movable
            .iter()
            .filter(|&thread| !self.queues_again(thread))
            .collect();
        if eager.is_empty() { movable } else { eager }
    }

    /// Whether the thread is back at a semaphore that has no permit. Threads that poll under one
    /// would queue there in every order. It can as well take its permit once there is one.
    fn queues_again(&self, thread: usize) -> bool {
        let machine = self.execution().machine();
        machine.pending(thread).is_some_and(|op| {
            op.action == Action::SemaphoreWait
                && op
                    .object
                    .is_some_and(|semaphore| machine.summary(semaphore) == 0)
                && !machine.interrupts_off(thread)
                && self.trackers[thread].has_seen(op)
        })
    }

    pub(super) fn suspicion(&self, thread: usize) -> Option<Suspicion> {
        let machine = self.execution().machine();
        self.trackers[thread].suspect(&machine, machine.pending(thread)?)
    }

    /// A thread whose step can come now with no loss: no other thread can tell when it comes, or
    /// it is one more pass of a bounded spin.
    pub(super) fn unavoidable(&self, movable: ThreadSet) -> Option<usize> {
        let machine = self.execution().machine();
        let is_private = |thread: usize| {
            let unlocks = machine
                .pending(thread)
                .is_some_and(|op| op.action == Action::Unlock);
            machine.is_private(thread) || (unlocks && !self.lessons.tries_locks)
        };
        let is_folding = |thread: usize| {
            self.suspicion(thread)
                .is_some_and(|suspicion| self.trackers[thread].is_folding(suspicion))
                && !self.is_unparkable_spin(thread)
        };
        let last = self
            .last
            .map(|last| last.thread)
            .filter(|&thread| movable.contains(thread));
        if self.is_calm() {
            return last.filter(|&thread| is_folding(thread));
        }
        last.filter(|&thread| is_private(thread) || is_folding(thread))
            .or_else(|| movable.iter().find(|&thread| is_private(thread)))
    }

    /// `None` if the driver stops the run, or a livelock has ended it.
    pub(super) fn choose(&mut self, movable: ThreadSet, driver: &mut dyn Driver) -> Option<usize> {
        self.look_for_cycle(movable);
        if self.has_failed() {
            return None;
        }
        let thread = match self.last {
            _ if self.is_calm() => self.stretch.take_turn(movable),
            // A delay between a call and its first step is the same as a delay before the call.
            Some(LastStep {
                thread,
                action: Action::Call,
                ..
            }) if movable.contains(thread) => thread,
            _ if movable.len() == 1 => movable.iter().next()?,
            _ => {
                self.choices += 1;
                let current = self.picked.filter(|&thread| movable.contains(thread));
                let state = || mix(self.execution().machine().digest(), self.model.digest());
                driver.thread(movable, current, &state)?
            }
        };
        self.picked = Some(thread);
        Some(thread)
    }

    /// A load that was stale on the loop's last pass sees the newest store on this one.
    pub(super) fn ways(&self, thread: usize) -> usize {
        let machine = self.execution().machine();
        match machine.ways(thread) {
            ways if ways > 1
                && machine
                    .pending(thread)
                    .is_some_and(|op| self.trackers[thread].read_stale(op)) =>
            {
                1
            }
            ways => ways,
        }
    }
}
