//! Finds out where a computing loop changes its path, by letting it run.
//!
//! That uses up the execution, so what is found is cached. The cache only steers the passes that
//! are left out anyway. No verdict rests on it: a failure's rests are tested afresh.

use std::{
    cell::Cell,
    collections::{HashMap, HashSet},
};

use synclab_sim::{Execution, Fault, Machine, Op, digest_of, mix};

use super::cycles::Cycle;
use crate::time::{is_out_of_time, is_short_of_time};

/// Enough for a loop at a place where a whole look-ahead has found no end.
pub(crate) const SHORT: u64 = 2_000;

/// Threads from this index on share what is known of a place.
const DISTINCT_THREADS: usize = 3;

/// What look-aheads have found. Each key includes how far they went.
#[derive(Debug, Default)]
pub(crate) struct Lookaheads {
    /// After how many steps a loop changes its path, if it was seen to.
    ends: HashMap<u64, Option<u64>>,
    endless_places: HashSet<u64>,
    /// The cycles that are too long to follow to their end in a run.
    long_cycles: HashSet<u64>,
}

/// A thread that is past its loop's bound.
pub(crate) struct Computing {
    pub thread: usize,
    pub next: Op,
    pub loop_key: u64,
    pub steps_in_loop: u64,
    pub patience: u64,
}

impl Computing {
    fn key(&self) -> u64 {
        mix(self.loop_key, self.patience)
    }

    fn place(&self) -> u64 {
        let thread = self.thread.min(DISTINCT_THREADS);
        digest_of(&(thread, self.next.place(), self.patience))
    }
}

impl Lookaheads {
    /// The steps that the loop has left by an earlier look-ahead, or 0 if that found no end.
    pub fn known(&self, it: &Computing) -> Option<u64> {
        match *self.ends.get(&it.key())? {
            Some(end) => end.checked_sub(it.steps_in_loop).filter(|&left| left > 0),
            None => Some(0),
        }
    }

    /// The same, by a new one.
    pub fn look(
        &mut self,
        execution: &mut Execution,
        it: &Computing,
        stays: impl Fn(Op) -> bool,
    ) -> u64 {
        let is_familiar = self.endless_places.contains(&it.place());
        let most = if is_familiar { SHORT } else { it.patience };
        let has_time = Cell::new(true);
        let spin = execution.spin(it.thread, (most, most), |op| {
            has_time.set(!is_short_of_time());
            has_time.get() && stays(op)
        });
        let machine = execution.machine();
        let has_ended = !has_hit_limit(&machine)
            && (machine.fault().is_some() || spin.work < most && has_time.get());
        if !has_ended {
            self.endless_places.insert(it.place());
        }
        let end = has_ended.then_some(it.steps_in_loop + spin.steps);
        self.ends.insert(it.key(), end);
        if has_ended { spin.steps } else { 0 }
    }

    pub fn is_long(&self, key: u64) -> bool {
        self.long_cycles.contains(&key)
    }

    pub fn note_long(&mut self, key: u64) {
        self.long_cycles.insert(key);
    }
}

/// Whether a loop has run into one of our limits: a delay that keeps doubling, a line of output in
/// each pass, a retry by recursion. That ends a look-ahead, and is no fault of the answer's.
pub(crate) fn has_hit_limit(machine: &Machine) -> bool {
    matches!(machine.fault(), Some(Fault::Limit(..)))
}

/// Repeats `cycle` for up to `most` work of each thread. Gives the steps after which a thread left it, if one did.
pub(crate) fn in_lockstep(
    execution: &mut Execution,
    cycle: &Cycle,
    most: u64,
    stays: impl Fn(usize, Op) -> bool,
) -> Option<u64> {
    /// A state that has not come back after this many rounds has a counter in it.
    const COMPARED_ROUNDS: usize = 40;

    let (start, mut steps, mut states) = (execution.work(), 0, Vec::new());
    let most = most * cycle.threads.len() as u64;
    while execution.work() - start < most && !is_out_of_time() {
        if states.len() < COMPARED_ROUNDS {
            let state = execution.machine().digest();
            if states.contains(&state) {
                return None;
            }
            states.push(state);
        }
        for &thread in &cycle.order {
            let spin = execution.spin(thread, (1, 1), |op| stays(thread, op));
            if spin.steps == 0 {
                return (!has_hit_limit(&execution.machine())).then_some(steps);
            }
            steps += 1;
        }
    }
    None
}
