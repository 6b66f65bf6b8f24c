//! What each thread has observed, and what its call has cost.

use super::Machine;
use crate::{Action, Costs, Op, Outcome, digest_of, mix};

impl Machine {
    /// What `thread`'s current call has cost.
    pub fn costs(&self, thread: usize) -> Costs {
        self.threads[thread].costs
    }

    /// Counts `thread`'s costs from now on.
    pub fn reset_costs(&mut self, thread: usize) {
        self.threads[thread].costs = Costs::default();
    }

    /// A digest of everything that `thread` has observed.
    pub fn history(&self, thread: usize) -> u64 {
        self.threads[thread].history
    }

    /// Takes the last pass of a waiting loop out of `thread`'s history, and keeps only the fact
    /// that it has spun there.
    pub fn forget_spin(&mut self, thread: usize, history_before: u64) {
        let thread = &mut self.threads[thread];
        thread.history = history_before;
        thread.spun |= thread.pending.map_or(0, |op| 1 << (op.place() % 64));
    }

    /// Brings the thread's history and costs up to date.
    pub(super) fn account(&mut self, thread: usize, op: Op, outcome: &Outcome) {
        let thread = &mut self.threads[thread];
        if let Some(observed) = outcome.observed(op.action) {
            thread.history = digest_of(&(thread.history, op.place(), observed));
        }
        let costs = &mut thread.costs;
        match op.action {
            Action::Call => {
                *costs = Costs::default();
                thread.history_before_call = thread.history;
            }
            // The call's local variables are gone, and only its result lives on.
            Action::Return(result) => {
                thread.history = mix(thread.history_before_call, result);
                thread.spun = 0;
            }
            Action::FutexWait(_) | Action::FutexWake(_) => costs.futex_calls += 1,
            Action::Yield | Action::Resume => costs.since_yield = 0,
            action if action.is_atomic_access() => costs.add_accesses(1),
            _ => {}
        }
    }

    /// As [`Self::account`], for `count` repeats of an atomic access.
    pub(crate) fn account_repeats(&mut self, thread: usize, count: u64) {
        let thread = &mut self.threads[thread];
        thread.history = mix(thread.history, count);
        thread.costs.add_accesses(count);
    }
}
