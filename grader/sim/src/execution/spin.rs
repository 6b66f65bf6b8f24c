//! Many passes of one thread's loop at once.

use super::Execution;
use crate::{
    Op,
    stutter::{self, Amount},
};

/// After this many recalled steps, `stays` is asked again.
const RECALLED_AT_ONCE: u64 = 1_000;

/// What came of [`Execution::spin`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Spin {
    /// The steps that the thread took.
    pub steps: u64,
    /// Their [work](Execution::work).
    pub work: u64,
    /// Whether one of them changed something that another thread can see.
    pub has_changed: bool,
}

impl Execution<'_> {
    /// Lets `thread` run alone in way 0, for up to this many steps and this much work, while it can
    /// and its next step `stays` in the loop. A trace shows the steps as one event.
    pub fn spin(
        &mut self,
        thread: usize,
        (most_steps, most_work): (u64, u64),
        stays: impl Fn(Op) -> bool,
    ) -> Spin {
        let (start, mut spin) = (self.work, Spin::default());
        while spin.steps < most_steps && spin.work < most_work {
            let mut machine = self.machine_mut();
            let can_run = machine.fault.is_none() && machine.is_runnable(thread);
            let Some(op) = machine.pending(thread).filter(|&op| can_run && stays(op)) else {
                break;
            };
            spin.steps += 1;
            let Some(outcome) = machine.apply(thread, 0) else {
                break;
            };
            stutter::observe(op, outcome, machine.has_changed());
            drop(machine);
            let most = Amount {
                steps: (most_steps - spin.steps).min(RECALLED_AT_ONCE),
                work: most_work - spin.work,
            };
            let recalled = stutter::allow(most, || self.go_on(thread, outcome));
            self.work += recalled.work;
            self.recalled += recalled.steps;
            spin.steps += recalled.steps;
            spin.work = self.work - start;
            let mut machine = self.machine_mut();
            spin.has_changed |= machine.has_changed();
            machine.fold_last_event(1 + recalled.steps);
        }
        stutter::forget();
        spin
    }
}
