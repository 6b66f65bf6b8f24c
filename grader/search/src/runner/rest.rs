//! Moments at which no thread can get anywhere. Every liveness and ordering rule is judged there.

use synclab_sim::{Fault, ThreadSet};

use super::{Runner, cycles::Turns, probes::Escape};
use crate::{Spinners, schedule::Decision};

/// An escape within this much work was no bounded spin running out.
const QUICK_ESCAPE: u64 = 2_000;

/// Watching stops after this much work, well before a growing back-off looks like a hang.
const WATCH_WORK: u64 = 100_000;

impl Runner<'_, '_> {
    /// Judges the rest, and opens the next stage. `false` if the run is over.
    pub fn rest(&mut self) -> bool {
        self.schedule.push(Decision::Rest);
        self.stretch.clear();
        (self.last, self.picked) = (None, None);
        let spinners = self.spinners();
        for thread in spinners.all.iter() {
            let objects = self
                .suspicion(thread)
                .map(|suspicion| self.trackers[thread].objects(suspicion));
            self.execution_mut()
                .machine_mut()
                .record_spinning(thread, objects.unwrap_or_default());
        }
        self.watch(spinners.all);

        let model = self.model;
        let execution = self.execution_mut();
        let mut machine = execution.machine_mut();
        let mut verdict = model.at_rest(&machine, spinners);
        if verdict.is_ok() && machine.fault().is_none() && machine.open_stage() {
            return true;
        }
        verdict = verdict.and_then(|()| model.at_end());
        if let Err(violation) = verdict {
            machine.fail(Fault::Violation(violation));
        }
        drop(machine);
        execution.tear_down();
        false
    }

    /// Whether the runnable threads really stay in their loops, however they take turns. If not,
    /// the lessons are corrected so that the next search does not stop here.
    pub fn truly_rests(&mut self) -> bool {
        let spinners = self.spinners();
        if spinners.all.is_empty() {
            return true;
        }
        // Less than a lone probe gets, so that one can always find what this finds.
        let budget = self.model.patience() / 10 * 9;
        let mut turns = Turns::default();
        let Err(Escape(work)) = self.probe_together(budget, |runnable| turns.next(runnable)) else {
            return true;
        };
        self.lessons.false_rests += 1;
        let machine = self.execution().machine();
        // A spinner with interrupts off holds its CPU, even if its loop changes nothing.
        let holders = (spinners.all.iter())
            .filter(|&thread| spinners.restless.contains(thread) || machine.interrupts_off(thread));
        let places: Vec<_> = holders
            .filter_map(|thread| Some(machine.pending(thread)?.place()))
            .collect();
        drop(machine);
        if work > QUICK_ESCAPE || places.is_empty() {
            self.lessons.thorough = true;
            self.lessons.endless.clear();
        } else {
            self.lessons.unparkable.extend(places);
        }
        false
    }

    pub(super) fn spinners(&self) -> Spinners {
        let all = self.execution().machine().runnable();
        let is_idle = |thread: usize| {
            self.suspicion(thread)
                .is_some_and(|it| self.trackers[thread].is_idle(it))
        };
        Spinners {
            all,
            restless: all.iter().filter(|&thread| !is_idle(thread)).collect(),
        }
    }

    /// Lets the spinners take turns for a while, so that the rules can see what spinning costs.
    ///
    /// That winds up their back-offs, so it is done only where the run ends. Any earlier rest shows
    /// no costs.
    fn watch(&mut self, spinners: ThreadSet) {
        let steps = self.model.watch();
        if steps == 0 {
            return;
        }
        let is_last = self.execution().machine().is_last_stage();
        let steps = if is_last { steps } else { 0 };
        // Every spinner first gets back the cache lines that it lost before the rest.
        self.spin_in_turn(spinners, steps.min(16));
        spinners
            .iter()
            .for_each(|thread| self.execution_mut().machine_mut().reset_costs(thread));
        self.spin_in_turn(spinners, steps);
    }

    fn spin_in_turn(&mut self, spinners: ThreadSet, steps: u32) {
        let execution = self.execution.as_mut().expect("no probe is under way");
        let (events, start) = (execution.machine().next_event(), execution.work());
        let budget = start + WATCH_WORK.min(u64::from(steps) * 1_000);
        for thread in (0..steps).flat_map(|_| spinners.iter()) {
            let machine = execution.machine();
            let spins = machine
                .pending(thread)
                .is_some_and(|op| self.trackers[thread].has_seen(op));
            let can_run = machine.runnable().contains(thread) && machine.fault().is_none();
            drop(machine);
            if spins && can_run && execution.work() < budget {
                execution.step(thread, 0);
            }
        }
        execution.machine_mut().discard_events(events);
    }
}
