//! Fair turns: the way to find out whether threads that keep running get anywhere.

use std::collections::HashSet;

use synclab_sim::{DigestKeys, Execution, MAX_THREADS, mix};

use super::{Loops, lookahead::has_hit_limit};
use crate::{Spinners, time::is_out_of_time};

/// Turns are of uneven length, so that no lockstep survives.
const LONGEST_TURN: u64 = 6;

/// Turns double in length after each stretch of this many in which nothing changed.
const QUIET_TURNS: u32 = 8;

/// Threads that meet only known states for this many turns in a row have no others.
const TURNS_IN_KNOWN_STATES: u32 = 1_000;
const COMPARED_STATES: usize = 2_000;

/// How fair turns ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    /// This thread is about to make progress, or the run has failed.
    Progress(usize),
    /// Every thread has had its share of the processor.
    Shared,
    /// A loop has run into one of our limits, so the execution is of no more use.
    Limit,
}

/// The record of fair turns.
#[derive(Default)]
pub(crate) struct Turns {
    /// Who took how many steps.
    pub taken: Vec<(usize, u64)>,
    /// The work that each thread has done.
    used: [u64; MAX_THREADS],
    /// The threads that could move, and that changed something: at any time, and in the second half.
    ever: Spinners,
    late: Spinners,
    seed: u64,
}

impl Turns {
    pub fn new(seed: u64) -> Self {
        Self {
            seed,
            ..Self::default()
        }
    }

    /// Runs whoever has done the least work, until each has done `share` or one makes progress.
    pub fn take(&mut self, execution: &mut Execution, loops: &Loops, share: u64) -> End {
        self.late = Spinners::default();
        let mut is_late = false;
        // Turns grow while nobody changes anything, since their order then makes no difference.
        let mut quiet_turns = 0;
        let (mut states, mut known_in_a_row) = (HashSet::<_, DigestKeys>::default(), 0);
        loop {
            let machine = execution.machine();
            let runnable = machine.runnable();
            let next = (runnable.iter())
                .filter(|&it| self.used[it] > 0 || !loops.is_waiting(&machine, it))
                .min_by_key(|&it| self.used[it])
                .filter(|&it| self.used[it] < share);
            if self.taken.len() > 100 && states.len() < COMPARED_STATES {
                let is_known = !states.insert(machine.digest());
                known_in_a_row = if is_known { known_in_a_row + 1 } else { 0 };
            }
            drop(machine);
            let is_over = known_in_a_row > TURNS_IN_KNOWN_STATES || is_out_of_time();
            let next = next.filter(|_| !is_over);
            is_late |= known_in_a_row > 0 || next.is_none_or(|it| self.used[it] >= share / 2);
            self.note(is_late, |it| it.all = it.all.union(runnable));
            let Some(thread) = next else {
                return End::Shared;
            };

            self.seed = mix(self.seed, 0);
            let length = (1 + self.seed % LONGEST_TURN) << (quiet_turns / QUIET_TURNS).min(16);
            let length = length.min(share - self.used[thread]);
            let spin = execution.spin(thread, (length, length), |op| loops.stays(thread, op));
            if spin.steps == 0 {
                return End::Progress(thread);
            }
            self.taken.push((thread, spin.steps));
            self.used[thread] += spin.work.max(1);
            quiet_turns = if spin.has_changed { 0 } else { quiet_turns + 1 };
            if spin.has_changed {
                self.note(is_late, |it| it.restless.insert(thread));
            }
            let machine = execution.machine();
            if has_hit_limit(&machine) {
                self.late = self.ever;
                return End::Limit;
            } else if machine.fault().is_some() {
                return End::Progress(thread);
            }
        }
    }

    /// Those that still ran at the end.
    pub fn spinners(&self) -> Spinners {
        self.late
    }

    /// Whether every thread that ran at all still did at the end.
    pub fn nobody_fell_asleep(&self) -> bool {
        self.ever.all == self.late.all
    }

    /// Whether the end was no different from the start.
    pub fn is_steady(&self) -> bool {
        self.ever == self.late
    }

    /// The most work that one thread has done.
    pub fn most_used(&self) -> u64 {
        self.used.into_iter().max().unwrap_or(0)
    }

    fn note(&mut self, is_late: bool, change: impl Fn(&mut Spinners)) {
        change(&mut self.ever);
        if is_late {
            change(&mut self.late);
        }
    }
}
