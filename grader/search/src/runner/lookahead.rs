//! Tries out what threads would do, and takes it back.
//!
//! A coroutine cannot be copied. So a trial uses up the execution, and another is then brought to
//! the same point by the run's schedule: a trial leaves no mark on any run.

use synclab_sim::{Execution, Fault, ThreadSet, mix};

use super::Runner;
use crate::{
    Profile,
    driver::Driver,
    loops::{
        Loops,
        cycles::Cycle,
        lookahead::{Computing, SHORT, in_lockstep},
    },
    schedule::Decision,
};

/// This many steps of a trial take about as long as one step of a run.
const TRIAL_DISCOUNT: u64 = 3;

/// Stands for a livelock among the results of [`Runner::cycle_steps`].
const FOR_EVER: u64 = u64::MAX;

impl<'a> Runner<'a, '_> {
    /// How many steps `thread` takes alone before its path changes, or 0 if no change is in sight.
    pub(super) fn steps_left(&mut self, thread: usize) -> u64 {
        let computing = self.computing(thread);
        (self.profile.lookaheads.known(&computing)).unwrap_or_else(|| {
            self.trial(|execution, loops, profile| {
                (profile.lookaheads).look(execution, &computing, |op| loops.stays(thread, op))
            })
        })
    }

    pub(super) fn computing(&self, thread: usize) -> Computing {
        let next = self.execution().machine().pending(thread);
        let (next, unrolling) = (next.expect("it can move"), &self.loops.unrollings[thread]);
        Computing {
            thread,
            next,
            loop_key: unrolling.loop_key(thread, next),
            steps_in_loop: unrolling.steps_in_loop(),
            patience: self.model.patience(),
        }
    }

    /// Deals with a cycle that has just closed: fails the run if it is a livelock, and offers to
    /// repeat it up to its last rounds, which are then unrolled, if it is past its bound. `true` if
    /// either was done.
    pub(super) fn follows_cycle(&mut self, computing: ThreadSet, driver: &mut dyn Driver) -> bool {
        let Some(cycle) = self.loops.cycles.closed() else {
            return false;
        };
        let is_past_bound = cycle.threads.minus(computing) != cycle.threads;
        let steps = driver.memo(&mut || self.cycle_steps(&cycle, is_past_bound));
        if steps == FOR_EVER {
            return self.fail_in(&cycle);
        }
        let rounds = (steps / cycle.order.len() as u64).saturating_sub(1);
        if !is_past_bound || steps == 0 || (rounds > 0 && driver.way(2) != Some(1)) {
            return false;
        }
        for &thread in (0..rounds).flat_map(|_| &cycle.order) {
            self.spin(thread, (1, 1));
        }
        let unroll = |any, thread: usize| self.loops.unrollings[thread].unroll_further() | any;
        let is_done = cycle.threads.iter().fold(rounds > 0, unroll);
        if is_done {
            // This moment will be marked again, and that is no cycle.
            self.loops.cycles.clear();
        }
        is_done
    }

    /// Fails the run if its last `length` steps are a livelock.
    pub fn repeat(&mut self, length: usize) -> bool {
        let cycle = self.loops.cycles.of_length(length, self.movable());
        let Some(cycle) = cycle.filter(|cycle| self.would_be_livelock(cycle)) else {
            return false;
        };
        self.try_lockstep(&cycle, self.model.patience()).is_none() && self.fail_in(&cycle)
    }

    /// For how many steps `cycle` can be repeated: [`FOR_EVER`], or 0 if that is not worth doing.
    /// The step that leaves it counts too.
    fn cycle_steps(&mut self, cycle: &Cycle, is_past_bound: bool) -> u64 {
        let loop_key = |thread: usize| mix(self.loops.unrollings[thread].path, thread as u64);
        let key = cycle.threads.iter().map(loop_key).fold(0, mix);
        // Most cycles end soon, and to show that a wait is wrong the rules may try very many orders.
        if (cycle.is_fair || is_past_bound) && !self.profile.lookaheads.is_long(key) {
            match self.try_lockstep(cycle, SHORT) {
                Some(steps @ ..SHORT) => return steps + 1,
                _ => self.profile.lookaheads.note_long(key),
            }
        }
        let patience = self.model.patience();
        let key = mix(key, patience);
        if self.profile.lookaheads.is_long(key) || !self.would_be_livelock(cycle) {
            return 0;
        }
        match self.try_lockstep(cycle, patience) {
            None => FOR_EVER,
            Some(steps @ ..SHORT) => steps + 1,
            Some(_) => {
                self.profile.lookaheads.note_long(key);
                0
            }
        }
    }

    fn would_be_livelock(&self, cycle: &Cycle) -> bool {
        let violation = || {
            self.model
                .livelock(&self.execution().machine(), cycle.threads)
        };
        cycle.is_fair && violation().is_some()
    }

    fn try_lockstep(&mut self, cycle: &Cycle, most: u64) -> Option<u64> {
        self.trial(|execution, loops, _| {
            in_lockstep(execution, cycle, most, |thread, op| loops.stays(thread, op))
        })
    }

    fn fail_in(&mut self, cycle: &Cycle) -> bool {
        let violation = self
            .model
            .livelock(&self.execution().machine(), cycle.threads);
        let Some(violation) = violation else {
            return false;
        };
        self.schedule
            .push(Decision::Repeat(cycle.order.len() as u32));
        self.cycle_start = Some(cycle.event);
        (self.execution_mut().machine_mut()).fail(Fault::Violation(violation));
        true
    }

    pub(super) fn trial<T>(
        &mut self,
        body: impl FnOnce(&mut Execution<'a>, &Loops, &mut Profile) -> T,
    ) -> T {
        let execution = self.execution.as_mut().expect("there is an execution");
        execution.stop_tracing();
        let start = execution.cost();
        let result = body(execution, &self.loops, self.profile);
        self.has_made_trial = true;
        self.rewind(start);
        result
    }

    /// Takes back the steps that are not in the schedule. The execution had cost `start` before them.
    pub(super) fn rewind(&mut self, start: u64) {
        let used = self.execution.take().expect("there is an execution");
        self.spent += start + (used.cost() - start) / TRIAL_DISCOUNT;
        drop(used);
        let mut again = Runner::new(self.model, self.profile, self.tracing);
        if self.assumes_seq_cst {
            again.assume_seq_cst();
        }
        let mut rests = self.rests.iter();
        for &decision in &self.schedule.0 {
            match decision {
                Decision::Run { thread, count } => again.steps(thread, 0, count),
                Decision::Odd { thread, way } => again.steps(thread, way, 1),
                Decision::Rest => again.rest(*rests.next().expect("each rest is kept")),
                // These take no step.
                Decision::Repeat(_)
                | Decision::BeginCycle
                | Decision::EndCycle
                | Decision::Alone(_) => true,
            };
        }
        self.execution = again.execution;
    }
}
