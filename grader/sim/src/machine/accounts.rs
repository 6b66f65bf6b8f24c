//! What each thread has observed, and what its call has cost.

use synclab_report::Limit;

use super::Machine;
use crate::{Action, Costs, Fault, ObjectId, SETUP, mix};

/// A loop that makes an object for each pass never repeats a step, and each is slower than the last.
const MAX_TEMPORARIES: u32 = 1_000;

impl Machine {
    /// What `thread`'s current call has cost.
    pub fn costs(&self, thread: usize) -> Costs {
        self.threads[thread].costs
    }

    /// Counts `thread`'s costs from now on.
    pub fn reset_costs(&mut self, thread: usize) {
        self.threads[thread].costs = Costs::default();
    }

    /// A digest of `thread`'s local variables. Equal ones mean equal variables, but not the reverse.
    #[inline]
    pub fn locals(&self, thread: usize) -> u64 {
        self.threads[thread].history
    }

    /// The running thread drops `object`.
    pub(crate) fn account_drop(&mut self, object: ObjectId) {
        let thread = &mut self.threads[self.current];
        thread.temporaries += u32::from(object.0 >= thread.objects_before_call);
        if thread.temporaries > MAX_TEMPORARIES && self.current != SETUP {
            let site = self.objects[object.0].first_used;
            self.fail(Fault::Limit(Limit::Steps, Some(site)));
        }
    }

    /// Brings the thread's history and costs up to date.
    #[inline]
    pub(crate) fn account(&mut self, thread: usize, action: Action, observation: Option<u64>) {
        let thread = &mut self.threads[thread];
        if let Some(observation) = observation {
            thread.history = mix(thread.history, observation);
        }
        let costs = &mut thread.costs;
        costs.writes += u64::from(match action {
            Action::Load(_) | Action::LoadLinked(_) => false,
            Action::Write(_) => true,
            _ => action.is_atomic_access(),
        });
        match action {
            Action::Call => {
                *costs = Costs::default();
                thread.history_before_call = thread.history;
                (thread.objects_before_call, thread.temporaries) = (self.objects.len(), 0);
            }
            // The call's local variables are gone, and only its result lives on.
            Action::Return(result) => thread.history = mix(thread.history_before_call, result),
            Action::FutexWait(_) | Action::FutexWake(_) => costs.futex_calls += 1,
            Action::Yield | Action::Resume => costs.since_yield = 0,
            action if action.is_atomic_access() => costs.add_access(),
            _ => {}
        }
    }
}
