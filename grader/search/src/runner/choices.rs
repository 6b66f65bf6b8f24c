//! Which steps are worth a choice, and which can be taken or left out with no loss.

use synclab_sim::{Action, MAX_THREADS, ThreadSet, mix};

use super::{Ending, LastStep, Runner};
use crate::{Spinners, driver::Driver};

impl Runner<'_, '_> {
    /// The runnable threads, less those that wait.
    pub fn movable(&self) -> ThreadSet {
        self.loops.movable(&self.execution().machine())
    }

    /// Takes the run a little further, or ends it.
    pub(super) fn make_move(&mut self, driver: &mut dyn Driver) -> Option<Ending> {
        let movable = self.movable();
        let mut computing = self.loops.past_bound(&self.execution().machine(), movable);
        let suspects = if self.is_settling { movable } else { computing };
        if self.breaks_lock_freedom((movable, suspects), driver) {
            return None;
        }
        if movable.is_empty() {
            let spinners = Spinners::waiting(self.execution().machine().runnable());
            return self.end_stage(spinners);
        }
        if self.is_settling {
            return self.settle(driver);
        }
        if driver.offers_every_move() && movable.len() > 1 {
            if computing == movable
                && let Some(spinners) = self.rests_briefly()
            {
                return self.end_stage(spinners);
            }
            computing = ThreadSet::default();
        }
        if let Some(thread) = self.unavoidable(movable.minus(computing)) {
            self.step(thread, 0);
            return None;
        }
        self.has_cut_loop |= !computing.is_empty();

        let state = self.state(movable, driver);
        if state.is_some() || self.last.is_some_and(|last| last.is_repeat) {
            let execution = self.execution.as_ref().expect("there is an execution");
            self.is_settling = self.loops.cycles.mark(&execution.machine(), movable, state);
            if self.follows_cycle(computing, driver) || self.is_settling {
                return None;
            }
        }

        let (mut offered, mut steps_left) = (movable, [0; MAX_THREADS]);
        for thread in computing.iter() {
            steps_left[thread] = driver.memo(&mut || self.steps_left(thread));
            if steps_left[thread] == 0 {
                offered.remove(thread);
            }
        }
        if offered.is_empty() {
            return self.settle(driver);
        }
        let is_made = self
            .choose(offered, computing, state, driver)
            .and_then(|thread| {
                self.picked = Some(thread);
                self.take_turn(thread, steps_left[thread], driver)
            });
        is_made.is_none().then_some(Ending::Stopped)
    }

    /// Whether several threads can move, or a call is about to begin.
    pub(super) fn is_at_choice(&self) -> bool {
        let (movable, machine) = (self.movable(), self.execution().machine());
        let calls = |thread| {
            machine
                .pending(thread)
                .is_some_and(|op| op.action == Action::Call)
        };
        (movable.len() > 1 || movable.iter().any(calls))
            && self.unavoidable(movable).or(self.caller(movable)).is_none()
    }

    /// A thread whose step can come now with no loss, because no other thread can tell when it comes.
    fn unavoidable(&self, threads: ThreadSet) -> Option<usize> {
        let machine = self.execution().machine();
        let sharing = &self.profile.sharing;
        let is_private = |&thread: &usize| {
            let is_unseen = |op| {
                sharing.is_unseen_unlock(op)
                    || self.is_reduced
                        && sharing.is_unshared_access(&machine, thread, op)
                        && !machine.shuts_others_out(thread, op)
                        && machine.ways(thread) == 1
            };
            machine.is_private(thread) || machine.pending(thread).is_some_and(is_unseen)
        };
        let last = self.last.map(|last| last.thread);
        (last
            .filter(|&thread| threads.contains(thread))
            .filter(is_private))
        .or_else(|| threads.iter().find(is_private))
    }

    /// The thread that has just begun a call. A delay before its first step is the same as a delay
    /// before the call.
    fn caller(&self, threads: ThreadSet) -> Option<usize> {
        let is_call = |last: &LastStep| matches!(last.action, Action::Call);
        let caller = self.last.filter(is_call).map(|last| last.thread);
        caller.filter(|&thread| threads.contains(thread))
    }

    /// A digest of the run's state, if there is a choice to make or a cycle may have closed.
    fn state(&self, movable: ThreadSet, driver: &mut dyn Driver) -> Option<u64> {
        if !driver.compares_states() || self.caller(movable).is_some() {
            return None;
        }
        let machine = self.execution().machine();
        let is_cycling = |thread: usize| self.loops.unrollings[thread].is_cycling(&machine, thread);
        (movable.len() > 1 || movable.iter().any(is_cycling)).then(|| {
            let rules = || self.model.digest() ^ u64::from(movable.bits());
            driver.memo(&mut || mix(machine.digest(), rules()))
        })
    }

    fn choose(
        &mut self,
        offered: ThreadSet,
        computing: ThreadSet,
        state: Option<u64>,
        driver: &mut dyn Driver,
    ) -> Option<usize> {
        if offered.len() == 1 {
            return offered.iter().next();
        }
        let current = match self.picked.filter(|&thread| offered.contains(thread)) {
            // Running ahead makes every later run long, so it is tried last.
            Some(thread) if computing.contains(thread) => offered.minus(computing).iter().next(),
            current => current,
        };
        (self.caller(offered)).or_else(|| driver.thread(offered, current, state))
    }

    /// Takes one step of `thread` or, if it is past its bound with `steps_left`, runs ahead.
    fn take_turn(&mut self, thread: usize, steps_left: u64, driver: &mut dyn Driver) -> Option<()> {
        let next = self.execution().machine().pending(thread);
        let ways = self.execution().machine().ways(thread);
        if steps_left == 0 {
            self.step(thread, if ways > 1 { driver.way(ways)? } else { 0 });
        } else {
            let next = next.expect("the thread is runnable");
            match self.loops.unrollings[thread].run_ahead(next, steps_left) {
                0 => self.step(thread, 0),
                steps => _ = self.spin(thread, (steps, self.model.patience())),
            }
            return Some(());
        }
        let alone = ThreadSet::from_iter([thread]);
        if self.last.is_some_and(|last| last.is_repeat)
            && self.loops.past_bound(&self.execution().machine(), alone) == alone
        {
            let wait = driver.long_wait();
            self.spin(thread, (wait, wait));
        }
        Some(())
    }
}
