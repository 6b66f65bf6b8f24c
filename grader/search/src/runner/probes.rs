//! Finds out whether a loop ends, by letting it run.
//!
//! Running a loop changes its hidden counters. So a probe uses up the execution, and the run is
//! then built again from its schedule: probes leave no mark on any run.

use synclab_sim::{Execution, Fault, Op, ThreadSet};

use super::Runner;
use crate::{schedule::Decision, spin::Suspicion};

/// Enough for a loop whose code has already been seen to be endless.
const SHORT_PROBE: u64 = 64;

/// This many steps of a probe cost about as much as one that is followed for spins and cycles.
const PROBE_DISCOUNT: u64 = 4;

/// And this many of a rush.
const RUSH_DISCOUNT: u64 = 16;

/// A thread left its loop after this much work.
pub(super) struct Escape(pub u64);

impl<'a> Runner<'a, '_> {
    /// Whether to leave a suspected thread alone until something that it looks at changes.
    pub(super) fn is_parked(&mut self, thread: usize, suspicion: Suspicion) -> bool {
        if self.trackers[thread].repeats >= self.model.patience() {
            return true;
        }
        let is_endless = match self.lessons.endless.get(&suspicion.key) {
            Some(&is_endless) => is_endless,
            None => self.probe_alone(thread, suspicion),
        };
        is_endless && !self.is_unparkable(thread)
    }

    /// Whether the thread is in an endless loop, and runs on only to reach a better place to stop.
    pub(super) fn is_unparkable_spin(&self, thread: usize) -> bool {
        let is_endless =
            |suspicion: Suspicion| self.lessons.endless.get(&suspicion.key) == Some(&true);
        self.is_unparkable(thread) && self.suspicion(thread).is_some_and(is_endless)
    }

    fn is_unparkable(&self, thread: usize) -> bool {
        let next = || self.execution().machine().pending(thread);
        !self.lessons.unparkable.is_empty()
            && next().is_some_and(|op| self.lessons.unparkable.contains(&op.place()))
    }

    /// Takes the rest of a long bounded spin on one atomic at once, if that is where the thread is.
    pub(super) fn rush(&mut self, thread: usize) -> bool {
        let (tracker, machine) = (&self.trackers[thread], self.execution().machine());
        let is_long = machine
            .pending(thread)
            .is_some_and(|op| tracker.only_repeats(op));
        drop(machine);
        let is_folded = self
            .last
            .is_some_and(|last| last.thread == thread && last.is_folded);
        if self.tracing || !is_long || !is_folded {
            return false;
        }
        let most = self.model.patience().saturating_sub(tracker.repeats);
        let count = self.execution_mut().repeat_step(thread, most);
        self.saved += count - count.div_ceil(RUSH_DISCOUNT);
        self.trackers[thread].repeats += count;
        self.stretch.forget_moves();
        self.schedule.push(Decision::Run {
            thread,
            count: count as u32,
        });
        true
    }

    fn probe_alone(&mut self, thread: usize, suspicion: Suspicion) -> bool {
        let is_familiar =
            self.lessons.endless_shapes.contains(&suspicion.shape) && !self.lessons.thorough;
        let budget = if is_familiar {
            SHORT_PROBE
        } else {
            self.model.patience()
        };
        let is_endless = self
            .probe(
                budget,
                |runnable| runnable.contains(thread).then_some(thread),
                |runner, thread, op| runner.trackers[thread].stays_in(suspicion, op),
                Execution::step_and_spin,
            )
            .is_ok();
        self.lessons.endless.insert(suspicion.key, is_endless);
        if is_endless {
            self.lessons.endless_shapes.insert(suspicion.shape);
        }
        is_endless
    }

    /// Lets the threads that `next` picks run for `budget` work, while each only repeats itself.
    pub(super) fn probe_together(
        &mut self,
        budget: u64,
        next: impl FnMut(ThreadSet) -> Option<usize>,
    ) -> Result<(), Escape> {
        self.probe(
            budget,
            next,
            |runner, thread, op| runner.trackers[thread].has_seen(op),
            |execution, thread, _| _ = execution.step(thread, 0),
        )
    }

    fn probe(
        &mut self,
        budget: u64,
        mut next: impl FnMut(ThreadSet) -> Option<usize>,
        stays: impl Fn(&Self, usize, Op) -> bool,
        step: impl Fn(&mut Execution<'a>, usize, u64),
    ) -> Result<(), Escape> {
        let mut execution = self.execution.take().expect("probes do not nest");
        execution.stop_tracing();
        let start = execution.work();
        let result = loop {
            let work = execution.work() - start;
            let machine = execution.machine();
            match machine.fault() {
                Some(fault) if is_wear(fault) => break Ok(()),
                Some(_) => break Err(Escape(work)),
                None if work >= budget => break Ok(()),
                None => {}
            }
            let stays = |&thread: &usize| {
                machine
                    .pending(thread)
                    .is_some_and(|op| stays(self, thread, op))
            };
            let Some(thread) = next(machine.runnable()).filter(stays) else {
                break Err(Escape(work));
            };
            drop(machine);
            step(&mut execution, thread, budget - work);
        };
        self.spent += start + (execution.work() - start) / PROBE_DISCOUNT;
        drop(execution);
        self.rebuild();
        result
    }

    /// Makes a new execution, and brings it to where the old one was.
    fn rebuild(&mut self) {
        let mut again = Runner::new(self.model, self.lessons, self.tracing);
        for &decision in &self.schedule.0 {
            match decision {
                Decision::Run { thread, count } => (0..count).for_each(|_| again.step(thread, 0)),
                Decision::Odd { thread, way } => again.step(thread, way),
                Decision::Rest => drop(again.rest()),
                Decision::Repeat(_) => unreachable!("a livelock ends its run"),
            }
        }
        self.execution = again.execution;
    }
}

/// Whether `fault` comes only of looping for far longer than a real wait lasts: a back-off that
/// overflows, a log that fills up, a retry by recursion.
fn is_wear(fault: &Fault) -> bool {
    match fault {
        Fault::Limit(..) => true,
        Fault::Panic(_, panic) => panic.message.ends_with("with overflow"),
        _ => false,
    }
}
