//! Counts one thread's passes, and says which of them are past the bound.
//!
//! A step that is new to its call is *progress*, of which a run has only so much. A pass that answers
//! another thread's progress is not counted: a waiter looks again whenever the holder has moved. The
//! thread's own progress starts its count afresh.

use synclab_sim::{Action, Machine, ObjectId, Op, Outcome, digest_of, mix};

/// How many passes in a row other threads can cut into, if each hands something to the next.
pub const LOOP_BOUND: u32 = 4;

/// The same where the thread's variables repeat, so that the machine's state soon may too.
const CYCLING_BOUND: u32 = 12;

/// The same for steps that call for no choice.
const PRIVATE_BOUND: u32 = 200;

/// A trace folds the passes after this many, even if they change something.
const SHOWN_PASSES: u32 = 12;

/// A longer loop body is not recognized, and runs into the limit on steps.
const REMEMBERED: usize = 1024;

/// A thread, its step, and that step's [key](step_key).
type Step = (usize, Op, u64);

/// Identifies a step: its place in the source, its ordering and what it acts on, but not its values.
pub(crate) fn step_key(op: Op) -> u64 {
    let target = match op.action {
        Action::Wake(thread) | Action::Priority(thread) | Action::SetPriority(thread, _) => thread,
        _ => op.object.map_or(0, |object| object.0),
    };
    let ordering = op.action.ordering().map_or(0, |order| order as u64);
    op.place() ^ ((target as u64) << 3 | ordering)
}

/// The kind of pass that a step is in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pass {
    /// The step is progress.
    First,
    /// It is taken again, and a trace shows it.
    Again,
    /// It is one of many, which a trace folds.
    Folded,
}

/// What is known of one step of the call.
struct Visit {
    key: u64,
    op: Op,
    /// Whether its operands have differed. Until then, other operands are another path.
    varies: bool,
    /// The thread's variables and its count of steps, when it last took the step.
    locals: u64,
    at: u64,
    value: u64,
    /// The thread's `progress` and `answers` then.
    progress: u64,
    answers: u64,
    /// The passes that count, from 1.
    passes: u32,
    /// Whether its last pass changed nothing, and saw what the one before had.
    is_idle: bool,
}

impl Visit {
    fn covers(&self, op: Op, key: u64) -> bool {
        self.key == key && (self.varies || self.passes < 2 || self.op.action == op.action)
    }
}

/// One thread's loops, in its current call.
#[derive(Default)]
pub(crate) struct Unrolling {
    visits: Vec<Visit>,
    /// A digest of the places that the call has been to.
    pub path: u64,
    /// The call's steps, those of them that were repeats, and those before its current loop.
    steps: u64,
    repeats: u64,
    before_loop: u64,
    /// The steps up to the last that changed something.
    last_change: u64,
    /// The single steps that the current loop has had past its bound.
    steps_past_bound: u64,
    progress: u64,
    /// How often it has answered others' progress, and how much of that there was the last time.
    answers: u64,
    answered: u64,
    /// What it has looked at since it last found a change, as it left each.
    watched: Vec<(Op, u64)>,
    has_slept: bool,
    was_folded: bool,
    was_unrolled_further: bool,
}

impl Unrolling {
    pub fn has_seen(&self, op: Op) -> bool {
        self.visit(op).is_some()
    }

    /// Whether the thread has been at its next step with the same variables.
    pub fn is_cycling(&self, machine: &Machine, thread: usize) -> bool {
        let visit = machine.pending(thread).and_then(|op| self.visit(op));
        visit.is_some_and(|visit| visit.locals == machine.locals(thread))
    }

    /// `all_progress` is that of all threads.
    pub fn is_past_bound(&self, machine: &Machine, thread: usize, all_progress: u64) -> bool {
        if self.repeats < u64::from(LOOP_BOUND - 1) {
            return false;
        }
        let Some(visit) = machine.pending(thread).and_then(|op| self.visit(op)) else {
            return false;
        };
        let bound = match visit.locals == machine.locals(thread) {
            _ if machine.is_private(thread) => PRIVATE_BOUND,
            true => CYCLING_BOUND,
            false => LOOP_BOUND,
        };
        visit.passes >= bound
            && (visit.progress, visit.answers) == (self.progress, self.answers)
            && !(all_progress - self.progress > self.answered && self.is_provoked(machine, thread))
    }

    /// Whether the thread is far enough into a loop for a trace to fold its steps.
    pub fn is_folding(&self) -> bool {
        self.was_folded
    }

    /// Whether the call has gone round so often that our limits on a run may be to blame for a fault.
    pub fn has_waited_long(&self) -> bool {
        self.repeats >= 2 * u64::from(LOOP_BOUND)
    }

    /// The steps of the whole call.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The steps since the thread last made progress or slept.
    pub fn steps_in_loop(&self) -> u64 {
        self.steps - self.before_loop
    }

    /// The steps and the objects of the pass that ends before `next`.
    pub fn last_pass(&self, next: Op) -> (u64, Vec<ObjectId>) {
        let start = self.visit(next).map_or(self.steps, |visit| visit.at);
        let pass = self.visits.iter().filter(|visit| visit.at >= start);
        let mut objects: Vec<_> = pass.filter_map(|visit| visit.op.object).collect();
        objects.sort();
        objects.dedup();
        (self.steps - start, objects)
    }

    /// How many steps to take at once, from `next` on, in a loop past its bound with `steps_left`.
    /// The last pass goes step by step, unless other threads keep making it one more.
    pub fn run_ahead(&mut self, next: Op, steps_left: u64) -> u64 {
        let (pass, _) = self.last_pass(next);
        if steps_left > pass {
            return steps_left - pass;
        }
        self.steps_past_bound += 1;
        if self.steps_past_bound > 2 * pass {
            steps_left
        } else {
            0
        }
    }

    pub fn begin_step(
        &mut self,
        machine: &Machine,
        (thread, op, key): Step,
        all_progress: u64,
    ) -> Pass {
        if matches!(op.action, Action::Print) {
            return self.pass();
        }
        if op.action.is_scenario() {
            self.visits.clear();
            self.watched.clear();
            (self.path, self.steps, self.repeats, self.last_change) = (0, 0, 0, 0);
            return self.make_progress();
        }
        let at = self.visits.iter().rposition(|visit| visit.key == key);
        let (locals, steps) = (machine.locals(thread), self.steps);
        self.steps += 1;
        let Some(at) = at.filter(|&at| self.visits[at].covers(op, key)) else {
            self.path = mix(self.path, op.place());
            if let Some(at) = at.or((self.visits.len() == REMEMBERED).then_some(0)) {
                self.visits.remove(at);
            }
            self.visits.push(Visit {
                key,
                op,
                varies: at.is_some(),
                locals,
                at: steps,
                value: 0,
                progress: self.progress + 1,
                answers: self.answers,
                passes: 1,
                is_idle: false,
            });
            return self.make_progress();
        };

        self.repeats += 1;
        let is_provoked = self.is_provoked(machine, thread);
        if is_provoked {
            self.watched.clear();
            self.has_slept = false;
            let others = all_progress - self.progress;
            self.answers += u64::from(others > std::mem::replace(&mut self.answered, others));
        }
        let visit = &mut self.visits[at];
        let counts = visit.answers == self.answers;
        let is_idle = counts && !is_provoked && self.last_change <= visit.at;
        if visit.progress != self.progress {
            visit.passes = 1;
        }
        self.was_folded = (is_idle && visit.is_idle) || (counts && visit.passes >= SHOWN_PASSES);
        *visit = Visit {
            op,
            varies: visit.varies || visit.op.action != op.action,
            locals,
            at: steps,
            progress: self.progress,
            answers: self.answers,
            passes: visit.passes.saturating_add(counts.into()),
            is_idle,
            ..*visit
        };
        self.pass()
    }

    pub fn end_step(&mut self, machine: &Machine, (thread, op, key): Step, outcome: &Outcome) {
        if let Some(visit) = self.visits.iter_mut().rfind(|visit| visit.key == key) {
            // Loads only move forward through a location's stores, so such passes run out.
            let catches_up = outcome.newer.is_some() && outcome.written.is_none();
            if std::mem::replace(&mut visit.value, outcome.value) != outcome.value && catches_up {
                visit.passes = (visit.passes - 1).max(1);
            }
        }
        if machine.has_changed() {
            self.last_change = self.steps;
        }
        if outcome.slept {
            (self.has_slept, self.before_loop) = (true, self.steps);
        }
        let is_alike =
            |it: &Op| it.object == op.object && (op.object.is_some() || it.site == op.site);
        self.watched.retain(|(it, _)| !is_alike(it));
        if self.watched.len() < REMEMBERED {
            self.watched.push((op, machine.sight(thread, op)));
        }
    }

    /// Takes note of steps that were taken at once.
    pub fn skip(&mut self, steps: u64) {
        (self.steps, self.repeats) = (self.steps + steps, self.repeats + steps);
        self.watched.clear();
        for visit in &mut self.visits {
            visit.at += steps;
            if steps > u64::from(SHOWN_PASSES) {
                visit.passes = visit.passes.max(SHOWN_PASSES);
            }
        }
    }

    /// Unrolls the next passes as the first ones were, unless this loop has had that already.
    pub fn unroll_further(&mut self) -> bool {
        let is_first = !std::mem::replace(&mut self.was_unrolled_further, true);
        (self.visits.iter_mut().filter(|_| is_first)).for_each(|visit| visit.passes = 1);
        is_first
    }

    /// Identifies the loop that the thread is in, whatever its objects and values.
    pub fn loop_key(&self, thread: usize, next: Op) -> u64 {
        digest_of(&(thread, self.path, next.place()))
    }

    fn make_progress(&mut self) -> Pass {
        self.progress += 1;
        self.was_unrolled_further = false;
        (self.before_loop, self.steps_past_bound, self.was_folded) = (self.steps, 0, false);
        Pass::First
    }

    fn pass(&self) -> Pass {
        match self.was_folded {
            true => Pass::Folded,
            false => Pass::Again,
        }
    }

    fn visit(&self, op: Op) -> Option<&Visit> {
        let key = step_key(op);
        self.visits.iter().rfind(|visit| visit.covers(op, key))
    }

    fn is_provoked(&self, machine: &Machine, thread: usize) -> bool {
        self.has_slept
            || (self.watched.iter()).any(|&(op, sight)| machine.sight(thread, op) != sight)
    }
}
