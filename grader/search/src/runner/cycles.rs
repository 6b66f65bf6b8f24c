//! Threads that keep each other busy: pollers that take turns at a guard, or a livelock.
//!
//! Once such threads have come full circle, more choices would only go round again. The run then
//! turns *calm*: threads take fair turns until one does something new, or they count as at rest.

use synclab_sim::{Fault, ThreadSet, digest_of, mix};

use super::Runner;
use crate::{Spinners, schedule::Decision, spin::step_key};

/// After this many choices a run stays calm to its end.
const MAX_CHOICES: u32 = 500;

/// A longer cycle is not recognized.
const LONGEST_CYCLE: usize = 256;

/// Calm steps with nothing new before the threads count as at rest.
const CALM_STEPS: u32 = 300;

struct Move {
    thread: usize,
    way: usize,
    changed: bool,
    /// Its index in the trace.
    event: usize,
}

struct Mark {
    /// Where every thread was.
    places: u64,
    /// How many moves the stretch had then.
    moves: usize,
    movable: ThreadSet,
}

/// The steps since any thread last did something new.
#[derive(Default)]
pub(super) struct Stretch {
    moves: Vec<Move>,
    marks: Vec<Mark>,
    is_calm: bool,
    calm_steps: u32,
    turns: Turns,
}

impl Stretch {
    pub fn record(
        &mut self,
        thread: usize,
        way: usize,
        changed: bool,
        is_repeat: bool,
        event: usize,
    ) {
        if !is_repeat {
            return self.clear();
        }
        if self.moves.len() == LONGEST_CYCLE {
            self.forget_moves();
        }
        self.moves.push(Move {
            thread,
            way,
            changed,
            event,
        });
    }

    pub fn forget_moves(&mut self) {
        self.moves.clear();
        self.marks.clear();
    }

    pub fn clear(&mut self) {
        self.forget_moves();
        (self.is_calm, self.calm_steps) = (false, 0);
    }

    pub fn take_turn(&mut self, movable: ThreadSet) -> usize {
        self.calm_steps += 1;
        self.turns.next(movable).expect("some thread is movable")
    }
}

/// Round robin, with turns of uneven length so that no lockstep survives.
#[derive(Default)]
pub(super) struct Turns {
    thread: usize,
    steps_left: u64,
    taken: u64,
}

impl Turns {
    pub fn next(&mut self, threads: ThreadSet) -> Option<usize> {
        if self.steps_left == 0 || !threads.contains(self.thread) {
            self.thread = threads
                .iter()
                .find(|&thread| thread > self.thread)
                .or(threads.iter().next())?;
            self.taken += 1;
            self.steps_left = 1 + mix(self.taken, 0) % 23;
        }
        self.steps_left -= 1;
        Some(self.thread)
    }
}

impl Runner<'_, '_> {
    pub(super) fn is_calm(&self) -> bool {
        self.stretch.is_calm || self.is_hurried()
    }

    /// Whether the run has had all the choices that one run gets.
    pub fn is_hurried(&self) -> bool {
        self.choices >= MAX_CHOICES
    }

    /// Whether fair turns have got nobody anywhere.
    pub(super) fn is_becalmed(&self) -> bool {
        self.stretch.calm_steps > CALM_STEPS << self.lessons.false_rests.min(5)
    }

    /// Turns the run calm if it has come full circle, and fails it if that is a livelock.
    pub(super) fn look_for_cycle(&mut self, movable: ThreadSet) {
        if self.stretch.moves.is_empty() || self.is_calm() {
            return;
        }
        let (places, moves) = (self.places(), self.stretch.moves.len());
        let earlier = self
            .stretch
            .marks
            .iter()
            .rposition(|mark| mark.places == places);
        self.stretch.marks.push(Mark {
            places,
            moves,
            movable,
        });
        let Some(marks) = earlier.map(|at| &self.stretch.marks[at..]) else {
            return;
        };
        let length = moves - marks[0].moves;
        let (threads, _) = self.cycle(length);
        // A thread that could move and never does is being treated unfairly, which is no livelock.
        let is_fair = marks
            .iter()
            .all(|mark| threads.union(mark.movable) == threads);
        let never_parks = threads.iter().any(|thread| self.is_unparkable_spin(thread));
        self.stretch.is_calm = threads.len() > 1 || never_parks;
        if is_fair {
            self.repeat(length, false);
        }
    }

    /// Fails the run if the parked threads wait for each other in the middle of their loops, so
    /// that they get nowhere when each takes a whole pass in turn.
    pub(super) fn circles_in_lockstep(&mut self) -> bool {
        let Spinners { all, restless } = self.spinners();
        let is_wrong = || self.model.livelock(&self.execution().machine(), all);
        if all.len() < 2 || restless != all || is_wrong().is_none() {
            return false;
        }
        let next =
            |runner: &Self, thread| runner.execution().machine().pending(thread).map(step_key);
        let mut length = 0;
        for thread in all.iter() {
            let start = next(self, thread);
            while length < LONGEST_CYCLE && self.can_step(thread, 0) {
                self.step(thread, 0);
                length += 1;
                if next(self, thread) == start {
                    break;
                }
            }
        }
        self.has_failed() || self.repeat(length, false)
    }

    /// Fails the run if its last `length` steps are a livelock. Unless `afresh`, an earlier probe
    /// of the same cycle is believed.
    pub fn repeat(&mut self, length: usize, afresh: bool) -> bool {
        if length > self.stretch.moves.len() {
            return false;
        }
        let (threads, writers) = self.cycle(length);
        let cycle = &self.stretch.moves[self.stretch.moves.len() - length..];
        // A thread that only looks, while others flicker, would get its chance in the end.
        if threads.len() < 2 || writers != threads || cycle.iter().any(|step| step.way != 0) {
            return false;
        }
        let order: Vec<_> = cycle.iter().map(|step| step.thread).collect();
        let start = cycle[0].event;
        let Some(violation) = self.model.livelock(&self.execution().machine(), threads) else {
            return false;
        };
        let key = mix(self.places(), digest_of(&order));
        let is_endless = match self.lessons.livelocks.get(&key) {
            Some(&is_endless) if !afresh => is_endless,
            _ => {
                let mut order = order.iter().copied().cycle();
                let next =
                    |runnable: ThreadSet| order.next().filter(|&thread| runnable.contains(thread));
                self.probe_together(self.model.patience(), next).is_ok()
            }
        };
        self.lessons.livelocks.insert(key, is_endless);
        if !is_endless || threads.union(self.movable()) != threads {
            return false;
        }
        self.schedule.push(Decision::Repeat(length as u32));
        self.cycle_start = Some(start);
        self.execution_mut()
            .machine_mut()
            .fail(Fault::Violation(violation));
        true
    }

    /// The threads of the last `length` steps, and those of them that changed something.
    fn cycle(&self, length: usize) -> (ThreadSet, ThreadSet) {
        let moves = self.stretch.moves.iter().rev().take(length);
        let writers = moves
            .clone()
            .filter(|step| step.changed)
            .map(|step| step.thread)
            .collect();
        (moves.map(|step| step.thread).collect(), writers)
    }

    fn places(&self) -> u64 {
        let machine = self.execution().machine();
        let threads = 0..machine.config().threads.len();
        let next = threads.map(|thread| machine.pending(thread).map_or(0, step_key));
        next.fold(digest_of(&machine.runnable()), mix)
    }
}
