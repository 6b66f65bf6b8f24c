//! One run: takes the steps that need no choice, and puts the others to a driver.

mod choices;
mod cycles;
mod probes;
mod rest;

use synclab_report::Limit;
use synclab_sim::{Action, Execution, Fault, MAX_THREADS, ThreadSet, Trace};

use crate::{
    Lessons, Model, Schedule,
    drivers::{self, Driver},
    schedule::Decision,
    spin::{Taken, Tracker},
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
}
