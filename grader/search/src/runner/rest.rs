//! Moments at which no thread can get anywhere. Every liveness and ordering rule is judged there.

use synclab_sim::{Fault, ThreadSet};

use super::{Ending, Runner};
use crate::{
    Spinners,
    driver::Driver,
    loops::turns::{End, Turns},
    schedule::Decision,
};

/// In a longer run, fair turns that led nowhere stay in the schedule: it costs too much to rewind.
const LONGEST_REWIND: u64 = 3_000;

/// Watching stops after this much work, well before a growing back-off looks like a hang.
const WATCH_WORK: u64 = 100_000;

impl Runner<'_, '_> {
    /// Judges the rest, and says how the run ends unless another stage opens.
    pub(super) fn end_stage(&mut self, spinners: Spinners) -> Option<Ending> {
        (!self.rest(spinners)).then(|| match self.has_failed() {
            true => Ending::Failed,
            false => Ending::Passed,
        })
    }

    /// Lets the threads take fair turns. If none makes progress, the run is at rest.
    pub(super) fn settle(&mut self, driver: &mut dyn Driver) -> Option<Ending> {
        let recalled = driver.recall();
        if let Some(spinners) = recalled.and_then(Spinners::from_bits) {
            return self.end_stage(spinners);
        }
        let mut turns = Turns::new(self.schedule.steps());
        let share = self.profile.fair_share(self.model.patience());
        let execution = self.execution.as_mut().expect("there is an execution");
        let start = execution.cost();
        let end = turns.take(execution, &self.loops, share);
        let rewinds = match end {
            End::Progress(_) => false,
            End::Shared => turns.is_steady() && start <= LONGEST_REWIND,
            End::Limit => true,
        };
        if recalled.is_none() {
            driver.note(if rewinds { turns.spinners().bits() } else { 0 });
        }
        if rewinds {
            self.rewind(start);
        } else {
            (turns.taken.iter()).for_each(|&(thread, steps)| self.note_spin(thread, steps));
        }
        self.picked = None;
        let End::Progress(thread) = end else {
            return self.end_stage(turns.spinners());
        };
        if self.is_settling && self.can_step(thread, 0) {
            self.step(thread, 0);
        }
        None
    }

    /// The spinners, if the run is at rest as far as a search would look.
    pub fn rests_briefly(&mut self) -> Option<Spinners> {
        let is_bounded = |thread| self.profile.lookaheads.known(&self.computing(thread)) > Some(0);
        if self.movable().iter().any(is_bounded) {
            return None;
        }
        self.try_rest(0).ok()
    }

    /// The spinners, if each stays in its loop for as long as the model's patience. If not, later
    /// searches look further.
    pub fn truly_rests(&mut self) -> Option<Spinners> {
        // A delay that keeps growing can be a few times as long as all the earlier ones together.
        let longest = self
            .movable()
            .iter()
            .map(|it| self.loops.unrollings[it].steps())
            .max();
        let rests = self.try_rest(self.model.patience() + 4 * longest.unwrap_or(0));
        rests
            .map_err(|work| self.profile.note_false_rest(work))
            .ok()
    }

    /// Gives every thread a search's fair share, and then up to `patience`. The error is the work
    /// after which one made progress, or fell asleep for good.
    fn try_rest(&mut self, patience: u64) -> Result<Spinners, u64> {
        if self.movable().is_empty() {
            return Ok(Spinners::waiting(self.execution().machine().runnable()));
        }
        let mut turns = Turns::new(self.schedule.steps());
        let share = self.profile.fair_share(self.model.patience());
        self.trial(|execution, loops, _| {
            let mut end = turns.take(execution, loops, share);
            let spinners = turns.spinners();
            if end == End::Shared && turns.nobody_fell_asleep() && patience > share {
                end = turns.take(execution, loops, patience);
            }
            match !matches!(end, End::Progress(_)) && turns.nobody_fell_asleep() {
                true => Ok(spinners),
                false => Err(turns.most_used()),
            }
        })
    }

    /// Judges the rest, and opens the next stage. `false` if the run is over.
    pub fn rest(&mut self, spinners: Spinners) -> bool {
        self.schedule.push(Decision::Rest);
        self.rests.push(spinners);
        self.loops.cycles.clear();
        (self.last, self.picked, self.is_settling) = (None, None, false);
        (spinners.all.iter()).for_each(|thread| self.record_spinning(thread));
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

    pub(super) fn record_spinning(&mut self, thread: usize) {
        let next = self.execution().machine().pending(thread);
        if let Some(next) = next.filter(|_| self.tracing) {
            let (_, objects) = self.loops.unrollings[thread].last_pass(next);
            (self.execution_mut().machine_mut()).record_spinning(thread, objects);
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
        let execution = self.execution.as_mut().expect("there is an execution");
        let (events, start) = (execution.machine().next_event(), execution.work());
        let budget = start + WATCH_WORK.min(u64::from(steps) * 1_000);
        for thread in (0..steps).flat_map(|_| spinners.iter()) {
            let machine = execution.machine();
            let spins = machine
                .pending(thread)
                .is_some_and(|op| self.loops.stays(thread, op));
            let can_run = machine.is_runnable(thread) && machine.fault().is_none();
            drop(machine);
            if spins && can_run && execution.work() < budget {
                execution.step(thread, 0);
            }
        }
        execution.machine_mut().discard_events(events);
    }
}
