//! Everything that the search knows about loops.
//!
//! - A pass that leaves its thread's variables as they were, and changes nothing, is a *wait*. The
//!   thread is parked until the pass would go otherwise, which loses no behaviour ([`wait`]).
//! - Threads that bring the whole machine back to an earlier state have closed a *cycle*. More
//!   choices would only repeat it ([`cycles`]).
//! - Any other loop is *computation*. It is unrolled up to a bound ([`unrolling`]). Past the bound
//!   its thread runs ahead, in one move, to where its path changes ([`lookahead`]). A search in which
//!   that happens says so.
//!
//! Where only cycles and computation are left, fair [`turns`] show whether anybody gets anywhere.

pub(crate) mod cycles;
pub(crate) mod lookahead;
pub(crate) mod turns;
pub(crate) mod unrolling;
mod wait;

use synclab_sim::{Action, Execution, MAX_THREADS, Machine, Op, Outcome, ThreadSet};

use cycles::{Cycles, Move};
use unrolling::{Pass, Unrolling, step_key};
use wait::Wait;

/// The loops of one run.
#[derive(Default)]
pub(crate) struct Loops {
    waits: [Wait; MAX_THREADS],
    pub unrollings: [Unrolling; MAX_THREADS],
    /// The steps of all threads that were new to their call.
    progress: u64,
    pub cycles: Cycles,
}

impl Loops {
    /// Takes a step of `thread`, and says what kind of pass it is part of.
    pub fn step(
        &mut self,
        execution: &mut Execution,
        thread: usize,
        way: usize,
    ) -> (Outcome, Pass) {
        let machine = execution.machine();
        let op = machine.pending(thread).expect("the thread is runnable");
        let (locals, event) = (machine.locals(thread), machine.next_event());
        let (wait, unrolling) = (&mut self.waits[thread], &mut self.unrollings[thread]);
        let key = step_key(op);
        let pass = unrolling.begin_step(&machine, (thread, op, key), self.progress);
        drop(machine);

        let outcome = execution.step(thread, way);
        let machine = execution.machine();
        self.progress += u64::from(pass == Pass::First);
        if op.action.is_scenario() {
            wait.clear();
            self.cycles.clear();
            return (outcome, pass);
        }
        let has_changed = machine.has_changed();
        if !matches!(op.action, Action::Print) {
            unrolling.end_step(&machine, (thread, op, key), &outcome);
            // A store-conditional uses up its link, so the same step would not go the same way.
            match has_changed || way != 0 || matches!(op.action, Action::StoreConditional(..)) {
                true => wait.clear(),
                false => wait.record(op, locals, machine.sight(thread, op)),
            }
        }
        wait.look_for_repeat(&machine, thread);
        self.cycles.record(Move {
            thread,
            way,
            has_changed,
            event,
        });
        (outcome, pass)
    }

    /// Takes note of steps that `thread` took at once.
    pub fn skip(&mut self, thread: usize, steps: u64) {
        self.waits[thread].clear();
        self.unrollings[thread].skip(steps);
        self.cycles.clear();
    }

    /// Whether another pass would leave `thread` and the machine just as they are.
    pub fn is_waiting(&self, machine: &Machine, thread: usize) -> bool {
        self.waits[thread].goes_on(machine, thread)
    }

    /// The runnable threads that do not wait.
    pub fn movable(&self, machine: &Machine) -> ThreadSet {
        (machine.runnable().iter())
            .filter(|&thread| !self.is_waiting(machine, thread))
            .collect()
    }

    /// Those of `threads` whose next step is in a pass that is not unrolled.
    pub fn past_bound(&self, machine: &Machine, threads: ThreadSet) -> ThreadSet {
        let is_past = |&it: &usize| self.unrollings[it].is_past_bound(machine, it, self.progress);
        threads.iter().filter(is_past).collect()
    }

    /// Whether `op` keeps `thread` on a path that it has been on in this call.
    pub fn stays(&self, thread: usize, op: Op) -> bool {
        matches!(op.action, Action::Print) || self.unrollings[thread].has_seen(op)
    }
}
