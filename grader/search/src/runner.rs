//! One run: takes the steps that need no choice, and puts the others to a driver.

mod cycles;
mod probes;
mod rest;

use synclab_report::Limit;
use synclab_sim::{Action, Execution, Fault, MAX_THREADS, ThreadSet, Trace, mix};

use crate::{
    Lessons, Model, Schedule,
    drivers::{self, Driver},
    schedule::Decision,
    spin::{Suspicion, Taken, Tracker},
};
use cycles::Stretch;

/// Steps in one run, not counting folded loop passes.
const MAX_STEPS: u32 = 50_000;

/// How a run came to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// Every thread finished, or waits rightly.
    Passed,
    /// The machine has a fault.
    Failed,
    /// The driver had seen enough.
    Stopped,
}

#[derive(Clone, Copy)]
struct LastStep {
    thread: usize,
    action: Action,
    is_folded: bool,
}

pub(crate) struct Runner<'a, 'l> {
    model: &'a dyn Model,
    lessons: &'l mut Lessons,
    /// `None` only while a probe has the real thread to itself.
    execution: Option<Execution<'a>>,
    tracing: bool,
    pub schedule: Schedule,
    trackers: [Tracker; MAX_THREADS],
    /// The threads with unreadable writes that the other trackers have not been told of.
    unannounced: ThreadSet,
    stretch: Stretch,
    last: Option<LastStep>,
    /// The thread that the driver picked last.
    picked: Option<usize>,
    steps: u32,
    choices: u32,
    /// The work of executions that are gone.
    spent: u64,
    /// The work that was so cheap that it does not count.
    saved: u64,
    /// Where a livelock's cycle starts in the trace.
    pub cycle_start: Option<usize>,
}

impl<'a, 'l> Runner<'a, 'l> {
    pub fn new(model: &'a dyn Model, lessons: &'l mut Lessons, tracing: bool) -> Self {
        drivers::prepare();
        lessons.suit(model.patience());
        Self {
            model,
            lessons,
            execution: Some(Execution::new(model, tracing)),
            tracing,
            schedule: Schedule::default(),
            trackers: Default::default(),
            unannounced: ThreadSet::default(),
            stretch: Stretch::default(),
            last: None,
            picked: None,
            steps: 0,
            choices: 0,
            spent: 0,
            saved: 0,
            cycle_start: None,
        }
    }

    /// Runs on to the end.
    pub fn run(&mut self, driver: &mut dyn Driver) -> Ending {
        loop {
            if self.has_failed() {
                return Ending::Failed;
            }
            let movable = self.movable();
            if movable.is_empty() && self.circles_in_lockstep() {
                return Ending::Failed;
            }
            if movable.is_empty() || self.is_becalmed() {
                if !self.rest() {
                    return if self.has_failed() {
                        Ending::Failed
                    } else {
                        Ending::Passed
                    };
                }
                continue;
            }
            if let Some(thread) = self.unavoidable(movable) {
                if !self.rush(thread) {
                    self.step(thread, 0);
                }
                continue;
            }
            let Some(thread) = self.choose(movable, driver) else {
                if self.has_failed() {
                    continue;
                } else {
                    return Ending::Stopped;
                }
            };
            let way = match self.ways(thread) {
                ways if ways > 1 && !self.is_calm() => driver.way(ways),
                _ => Some(0),
            };
            let Some(way) = way else {
                return Ending::Stopped;
            };
            self.step(thread, way);
        }
    }

    /// Takes one step of a runnable thread.
    pub fn step(&mut self, thread: usize, way: usize) {
        let execution = self.execution.as_mut().expect("no probe is under way");
        let tracker = &mut self.trackers[thread];
        let machine = execution.machine();
        let op = machine.pending(thread).expect("the thread is runnable");
        let is_repeat = tracker.has_seen(op);
        let is_folded = match op.action {
            Action::Print => self
                .last
                .is_some_and(|last| last.thread == thread && last.is_folded),
            _ => tracker
                .suspect(&machine, op)
                .is_some_and(|suspicion| tracker.is_folding(suspicion)),
        };
        tracker.refresh(&machine);
        let before = op.object.map(|object| machine.summary(object));
        let (history_before, event) = (machine.history(thread), machine.next_event());
        drop(machine);

        let outcome = execution.step(thread, way);
        let mut machine = execution.machine_mut();
        let changed = before != op.object.map(|object| machine.summary(object))
            || !outcome.woken.is_empty()
            || matches!(op.action, Action::Interrupts(_));
        tracker.record(
            &machine,
            &Taken {
                op,
                outcome,
                changed,
                history_before,
            },
        );
        let is_folded = is_folded && way == 0 && machine.fault().is_none();
        if is_folded {
            machine.fold_last_event();
        } else if self.steps == MAX_STEPS {
            machine.fail(Fault::Limit(Limit::Steps, Some(op.site)));
        }
        let wrote_unreadable = machine.wrote_unreadable(thread);
        drop(machine);

        self.announce_writes(thread, wrote_unreadable, is_repeat);
        self.stretch.record(thread, way, changed, is_repeat, event);
        self.lessons.tries_locks |= op.action == Action::TryLock;
        self.steps += u32::from(!is_folded);
        self.last = Some(LastStep {
            thread,
            action: op.action,
            is_folded,
        });
        self.schedule.push(match way {
            0 => Decision::Run { thread, count: 1 },
            _ => Decision::Odd { thread, way },
        });
    }

    /// Whether `thread` can take a step in this way.
    pub fn can_step(&self, thread: usize, way: usize) -> bool {
        let machine = self.execution().machine();
        machine.fault().is_none()
            && machine.runnable().contains(thread)
            && way < machine.ways(thread)
    }

    pub fn has_failed(&self) -> bool {
        self.execution().machine().fault().is_some()
    }

    pub fn fault(&self) -> Option<Fault> {
        self.execution().machine().fault().cloned()
    }

    pub fn work(&self) -> u64 {
        (self.spent + self.execution().work()).saturating_sub(self.saved)
    }

    pub fn into_trace(mut self) -> Trace {
        self.execution
            .take()
            .expect("no probe is under way")
            .into_trace()
    }

    fn execution(&self) -> &Execution<'a> {
        self.execution.as_ref().expect("no probe is under way")
    }

    fn execution_mut(&mut self) -> &mut Execution<'a> {
        self.execution.as_mut().expect("no probe is under way")
    }

    /// A poller may call `with_mut` on every pass and change nothing. So a repeated write is taken
    /// for a change only once its thread does something new.
    fn announce_writes(&mut self, thread: usize, wrote_unreadable: bool, is_repeat: bool) {
        if wrote_unreadable {
            self.unannounced.insert(thread);
        }
        if !is_repeat && self.unannounced.contains(thread) {
            self.unannounced.remove(thread);
            for (other, tracker) in self.trackers.iter_mut().enumerate() {
                tracker.foreign_writes += u64::from(other != thread);
            }
        }
    }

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

    fn suspicion(&self, thread: usize) -> Option<Suspicion> {
        let machine = self.execution().machine();
        self.trackers[thread].suspect(&machine, machine.pending(thread)?)
    }

    /// A thread whose step can come now with no loss: no other thread can tell when it comes, or
    /// it is one more pass of a bounded spin.
    fn unavoidable(&self, movable: ThreadSet) -> Option<usize> {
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
    fn choose(&mut self, movable: ThreadSet, driver: &mut dyn Driver) -> Option<usize> {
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
    fn ways(&self, thread: usize) -> usize {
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
