//! One run: takes the steps that need no choice, and puts the others to a driver.

mod choices;
mod lap;
mod liveness;
mod lookahead;
mod rest;

use synclab_report::Limit;
use synclab_sim::{Action, Execution, Fault, MAX_THREADS, ThreadSet, Trace};

use crate::{
    Model, Profile, Schedule, Spinners,
    driver::Driver,
    loops::{Loops, lookahead::has_hit_limit, unrolling::Pass},
    schedule::Decision,
    shuttle_tasks,
    time::is_out_of_time,
};

use lap::Lap;

/// Where scripts repeat for ever, running on to the end means this many calls.
const CALLS_OF_ENDLESS_RUN: u32 = 24;

/// Steps in one call, not counting folded loop passes.
const MAX_STEPS: u32 = 50_000;

/// When a schedule is followed, this many steps at the end of a long spin are taken one by one.
const SPIN_TAIL: u32 = 32;

/// How a run came to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// Every thread finished, or waits rightly.
    Passed,
    /// The machine has a fault.
    Failed,
    /// The driver had seen enough.
    Stopped,
    /// It was too long to finish.
    Abandoned,
}

#[derive(Clone, Copy)]
struct LastStep {
    thread: usize,
    action: Action,
    is_repeat: bool,
}

pub(crate) struct Runner<'a, 'l> {
    model: &'a dyn Model,
    profile: &'l mut Profile,
    /// `None` only while it is made anew.
    execution: Option<Execution<'a>>,
    tracing: bool,
    /// Whether the run is one of a search, which starts again if it has assumed too little sharing.
    is_reduced: bool,
    assumes_seq_cst: bool,
    pub schedule: Schedule,
    /// The spinners at each of the schedule's rests.
    rests: Vec<Spinners>,
    loops: Loops,
    last: Option<LastStep>,
    /// The thread that the driver picked last.
    picked: Option<usize>,
    /// Whether the run has closed a cycle, so that fair turns take the place of choices.
    is_settling: bool,
    steps_in_call: [u32; MAX_THREADS],
    /// The threads that are inside a call, and those that have ended one.
    pub in_call: ThreadSet,
    pub finishers: ThreadSet,
    calls: u32,
    lock_free: ThreadSet,
    lap: Option<Lap>,
    /// The cost of executions that are gone.
    spent: u64,
    /// The cost at which the run is abandoned.
    pub most_work: u64,
    /// Whether a loop went past its bound.
    pub has_cut_loop: bool,
    pub has_made_trial: bool,
    /// Where a livelock's cycle starts in the trace.
    pub cycle_start: Option<usize>,
}

impl<'a, 'l> Runner<'a, 'l> {
    pub fn new(model: &'a dyn Model, profile: &'l mut Profile, tracing: bool) -> Self {
        shuttle_tasks::prepare();
        Self {
            model,
            profile,
            execution: Some(Execution::new(model, tracing)),
            tracing,
            is_reduced: false,
            assumes_seq_cst: false,
            schedule: Schedule::default(),
            rests: Vec::new(),
            loops: Loops::default(),
            last: None,
            picked: None,
            is_settling: false,
            steps_in_call: [0; MAX_THREADS],
            in_call: ThreadSet::default(),
            finishers: ThreadSet::default(),
            calls: 0,
            lock_free: model.config().lock_free,
            lap: None,
            spent: 0,
            most_work: u64::MAX,
            has_cut_loop: false,
            has_made_trial: false,
            cycle_start: None,
        }
    }

    /// Leaves out the choices that matter only with more [sharing](crate::sharing) than is known.
    pub fn reduce(&mut self) {
        self.is_reduced = true;
        if !self.profile.sharing.has_weak_orderings {
            self.assume_seq_cst();
        }
    }

    fn assume_seq_cst(&mut self) {
        self.assumes_seq_cst = true;
        self.execution_mut().machine_mut().assume_seq_cst();
    }

    /// Runs on to the end.
    pub fn run(&mut self, driver: &mut dyn Driver) -> Ending {
        let is_endless = !self.model.config().sides.is_empty();
        let last_call = self.calls + CALLS_OF_ENDLESS_RUN;
        let ending = self.run_until(driver, |runner| is_endless && runner.calls > last_call);
        ending.unwrap_or(Ending::Passed)
    }

    /// Makes a move, and then those that need no choice. `None` unless the run ends first.
    pub fn run_to_choice(&mut self, driver: &mut dyn Driver) -> Option<Ending> {
        let start = self.schedule.steps();
        self.run_until(driver, |runner| {
            runner.is_at_choice() && runner.schedule.steps() > start
        })
    }

    fn run_until(
        &mut self,
        driver: &mut dyn Driver,
        is_there: impl Fn(&Self) -> bool,
    ) -> Option<Ending> {
        loop {
            if self.has_failed() {
                return Some(self.failure());
            } else if self.work() > self.most_work || (self.is_reduced && is_out_of_time()) {
                return Some(Ending::Abandoned);
            } else if is_there(self) {
                return None;
            } else if let Some(ending) = self.make_move(driver) {
                return Some(ending);
            }
        }
    }

    /// Takes one step of a runnable thread.
    pub fn step(&mut self, thread: usize, way: usize) {
        let execution = self.execution.as_mut().expect("there is an execution");
        let op = execution.machine().pending(thread);
        let op = op.expect("the thread is runnable");
        if let Some(lap) = &mut self.lap {
            lap.movable = lap.movable.union(self.loops.movable(&execution.machine()));
            lap.movers.insert(thread);
        }
        match op.action {
            Action::Call => {
                self.in_call.insert(thread);
                self.calls += 1;
            }
            Action::Return(_) => {
                self.in_call.remove(thread);
                self.finishers.insert(thread);
            }
            _ => {}
        }
        let (outcome, pass) = self.loops.step(execution, thread, way);
        let mut machine = execution.machine_mut();
        let steps = &mut self.steps_in_call[thread];
        if op.action.is_scenario() {
            (*steps, self.is_settling) = (0, false);
        } else if pass != Pass::Folded {
            *steps += 1;
        } else if way == 0 && !outcome.slept && machine.fault().is_none() {
            machine.fold_last_event(1);
        }
        if *steps > MAX_STEPS {
            machine.fail(Fault::Limit(Limit::Steps, Some(op.site)));
        }
        if pass == Pass::First {
            self.profile.sharing.note(&machine, thread, op);
        }
        self.last = Some(LastStep {
            thread,
            action: op.action,
            is_repeat: pass != Pass::First,
        });
        self.schedule.push(match way {
            0 => Decision::Run { thread, count: 1 },
            _ => Decision::Odd { thread, way },
        });
    }

    /// Takes `count` steps of `thread` in `way`. `false` if it cannot take them all.
    pub fn steps(&mut self, thread: usize, way: usize, mut count: u32) -> bool {
        while count > 0 && self.can_step(thread, way) {
            if count > 2 * SPIN_TAIL
                && self.lap.is_none()
                && self.loops.unrollings[thread].is_folding()
            {
                count -= self.spin(thread, ((count - SPIN_TAIL).into(), u64::MAX));
            }
            if self.can_step(thread, way) {
                self.step(thread, way);
                count -= 1;
            }
        }
        count == 0
    }

    /// Whether `thread` can take a step in this way.
    pub fn can_step(&self, thread: usize, way: usize) -> bool {
        let machine = self.execution().machine();
        machine.fault().is_none()
            && machine.is_runnable(thread)
            && (way == 0 || way < machine.ways(thread))
    }

    pub fn has_failed(&self) -> bool {
        self.execution().machine().fault().is_some()
    }

    pub fn fault(&self) -> Option<Fault> {
        self.execution().machine().fault().cloned()
    }

    /// Whether the machine may have left out a way for an access to go.
    pub fn has_forgotten_store(&self) -> bool {
        self.execution().machine().has_forgotten()
    }

    pub fn work(&self) -> u64 {
        self.spent + self.execution().cost()
    }

    pub fn into_trace(mut self) -> Trace {
        let execution = self.execution.take();
        execution.expect("there is an execution").into_trace()
    }

    /// Takes up to this many steps and this much work of `thread`'s loop at once. Gives the steps.
    fn spin(&mut self, thread: usize, most: (u64, u64)) -> u32 {
        let execution = self.execution.as_mut().expect("there is an execution");
        let stays = |op| self.loops.stays(thread, op);
        let steps = execution.spin(thread, most, stays).steps;
        self.note_spin(thread, steps);
        steps as u32
    }

    fn note_spin(&mut self, thread: usize, steps: u64) {
        if steps > 0 {
            self.loops.skip(thread, steps);
            let count = steps as u32;
            self.schedule.push(Decision::Run { thread, count });
            self.last = Some(LastStep {
                thread,
                action: Action::Yield,
                is_repeat: true,
            });
        }
    }

    /// A long wait that the search itself has made is no fault of the answer's.
    fn failure(&mut self) -> Ending {
        let is_ours = has_hit_limit(&self.execution().machine())
            && self.last.is_some_and(|LastStep { thread, .. }| {
                self.loops.unrollings[thread].has_waited_long()
                    && self.steps_in_call[thread] <= MAX_STEPS
            });
        self.has_cut_loop |= is_ours;
        match is_ours {
            true => Ending::Abandoned,
            false => Ending::Failed,
        }
    }

    fn execution(&self) -> &Execution<'a> {
        self.execution.as_ref().expect("there is an execution")
    }

    fn execution_mut(&mut self) -> &mut Execution<'a> {
        self.execution.as_mut().expect("there is an execution")
    }
}
