//! The evidence against a promise of progress: a cycle in which a side starves, or a call that does
//! not end while the other threads are frozen.

use synclab_report::FailureKind;
use synclab_sim::{Action, Fault, Op, Status, ThreadSet, Violation, mix};

use super::{Runner, lap::Lap};
use crate::{driver::Driver, loops::lookahead::has_hit_limit, schedule::Decision};

impl Runner<'_, '_> {
    /// Equal for two runs only if the same decisions lead to the same.
    pub fn exact_state(&self) -> u64 {
        let machine = self.execution().machine();
        mix(
            machine.digest() ^ machine.order_of_sleepers(),
            self.model.digest(),
        )
    }

    pub fn begin_cycle(&mut self) {
        self.schedule.push(Decision::BeginCycle);
        self.finishers = ThreadSet::default();
        let event = self.execution().machine().next_event();
        self.lap = Some(Lap {
            state: self.exact_state(),
            event,
            movable: ThreadSet::default(),
            movers: ThreadSet::default(),
        });
    }

    /// Fails the run if it is back where the cycle began, by fair turns, and a side has starved.
    pub fn end_cycle(&mut self) -> bool {
        let is_fair =
            |lap: &Lap| !lap.movers.is_empty() && lap.movable.minus(lap.movers).is_empty();
        let lap = self.lap.take().filter(is_fair);
        let Some(lap) = lap.filter(|lap| lap.state == self.exact_state()) else {
            return false;
        };
        let config = self.model.config();
        let starving = config
            .sides
            .iter()
            .filter(|it| it.minus(self.finishers) == **it);
        let mut waiters = starving.flat_map(|side| side.iter());
        let Some(victim) = waiters.find(|&it| self.in_call.contains(it)) else {
            return false;
        };
        let mut message = format!(
            "{} waits for ever in {}",
            self.name(victim),
            self.call(victim)
        );
        if !self.finishers.is_empty() {
            let verb = if self.finishers.len() == 1 {
                "goes"
            } else {
                "go"
            };
            message += &format!(", while {} {verb} on and on", self.names(self.finishers));
        }
        self.schedule.push(Decision::EndCycle);
        self.cycle_start = Some(lap.event);
        self.fail_waiting(victim, Violation::new(FailureKind::Starvation, message));
        true
    }

    /// Fails the run if the call of a thread that has to be lock-free cannot end from here alone.
    /// Of the `movable` threads only the `suspects` are tried: the search runs the others on anyway.
    pub(super) fn breaks_lock_freedom(
        &mut self,
        (movable, suspects): (ThreadSet, ThreadSet),
        driver: &mut dyn Driver,
    ) -> bool {
        let bound = self.in_call.minus(self.in_call.minus(self.lock_free));
        let mut candidates = bound.minus(movable.minus(suspects)).iter();
        let stuck = candidates.find(|&it| driver.memo(&mut || self.is_stuck_alone(it).into()) == 1);
        stuck.map(|thread| self.fail_alone(thread)).is_some()
    }

    /// The same for one thread, in a replay.
    pub fn run_alone(&mut self, thread: usize) -> bool {
        let is_bound = self.lock_free.contains(thread) && self.in_call.contains(thread);
        let is_stuck = is_bound && self.is_stuck_alone(thread);
        is_stuck.then(|| self.fail_alone(thread)).is_some()
    }

    fn is_stuck_alone(&mut self, thread: usize) -> bool {
        let machine = self.execution().machine();
        let (status, is_runnable) = (machine.status(thread), machine.is_runnable(thread));
        let is_waiting = self.loops.is_waiting(&machine, thread);
        drop(machine);
        match status {
            Status::Asleep(_) | Status::Blocked(_) => true,
            _ if !is_runnable || is_waiting => is_runnable,
            _ => {
                let patience = self.model.patience();
                self.trial(|execution, _, _| {
                    let stays = |op: Op| !matches!(op.action, Action::Return(_));
                    let spin = execution.spin(thread, (patience, patience), stays);
                    spin.work >= patience || has_hit_limit(&execution.machine())
                })
            }
        }
    }

    fn fail_alone(&mut self, thread: usize) {
        let (frozen, name) = (self.in_call.without(thread), self.name(thread));
        let mut message = format!("{name} cannot finish {} by itself", self.call(thread));
        for (position, other) in frozen.iter().enumerate() {
            let link = if position == 0 { ", while" } else { " and" };
            message += &format!(
                "{link} {} is frozen in {}",
                self.name(other),
                self.call(other)
            );
        }
        let mut violation = Violation::new(FailureKind::NeedlessWait, message);
        violation.frozen = frozen;
        if self.execution().machine().status(thread) == Status::Ready {
            self.record_spinning(thread);
        }
        self.schedule.push(Decision::Alone(thread));
        self.fail_waiting(thread, violation);
    }

    fn fail_waiting(&mut self, thread: usize, mut violation: Violation) {
        violation.waiter = Some(thread);
        (self.execution_mut().machine_mut()).fail(Fault::Violation(violation));
    }

    fn name(&self, thread: usize) -> &'static str {
        self.execution().machine().config().threads[thread].name
    }

    fn names(&self, threads: ThreadSet) -> String {
        Vec::from_iter(threads.iter().map(|it| self.name(it))).join(" and ")
    }

    fn call(&self, thread: usize) -> String {
        self.model.call(thread).unwrap_or_else(|| "its call".into())
    }
}
