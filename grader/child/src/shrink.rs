//! Makes the scenario of a failure smaller.

use std::rc::Rc;

use synclab_report::Engine;
use synclab_search::{Found, Model, Replay, confirm, fail_alike, graver_behind, polish};
use synclab_sim::{Config, Fault};

use crate::{
    case::{Omitted, Staged},
    investigation::Investigation,
    variation::vary,
    which::Which,
};

impl Investigation<'_> {
    /// Leaves out spurious events and stale reads, then threads, then rounds, then context switches
    /// and steps.
    pub(crate) fn shrink(
        &mut self,
        mut which: Which,
        mut found: Found,
    ) -> Option<(Which, Rc<dyn Staged>, Replay)> {
        if !self.shrinks
            || self.check.engine == Engine::Snapshot
            || found.fault.kind().is_none()
            // That search is breadth first, so what it finds is short already.
            || !self.stage(which).config().sides.is_empty()
            || matches!(found.fault, Fault::Limit(..))
        {
            return None;
        }
        found = graver_behind(self.stage(which), &mut self.profile, &found).unwrap_or(found);
        let machine = self.plainest_machine(which, &mut found);
        let on_machine = |model: Rc<dyn Staged>| {
            let config = Config {
                weak_memory: machine.weak_memory,
                spurious: machine.spurious,
                ..(*model.config()).clone()
            };
            vary(model, config)
        };
        let threads = self.check.cases[which.case].rounds();
        let all: Omitted = threads.iter().sum();
        let rounds = (0..Omitted::BITS).map(|bit| all & 1 << bit);
        let parts: Vec<_> = threads.iter().rev().copied().chain(rounds.rev()).collect();
        // Leaving out one part can make another one needless, such as a signal and its wait. So
        // there is a second turn, up to the last part that was left out.
        let mut untried = parts.len();
        for part in parts.iter().chain(&parts) {
            let smaller = Which {
                omitted: which.omitted | part,
                ..which
            };
            untried -= 1;
            if smaller.omitted != which.omitted
                && let Some(alike) =
                    fail_alike(on_machine(self.stage(smaller)), &mut self.profile, &found)
            {
                (which, found, untried) = (smaller, alike, parts.len());
            }
            if untried == 0 {
                break;
            }
        }
        let model = self.stage(which);
        let found = polish(on_machine(model.clone()), &mut self.profile, found);
        let run = confirm(&*model, &mut self.profile, &found)?;
        Some((which, model, run))
    }

    /// The machine without the surprises that the failure does not need. Its schedules are also
    /// those of the scenario's own.
    fn plainest_machine(&mut self, which: Which, found: &mut Found) -> Config {
        let model: Rc<dyn Model> = self.stage(which);
        let mut machine = (*model.config()).clone();
        let changes: [fn(&mut Config) -> bool; 2] = [
            |it| std::mem::take(&mut it.spurious) > 0,
            |it| std::mem::take(&mut it.weak_memory),
        ];
        for change in changes {
            let mut plainer = machine.clone();
            if change(&mut plainer)
                && let Some(alike) = fail_alike(
                    vary(Rc::clone(&model), plainer.clone()),
                    &mut self.profile,
                    found,
                )
            {
                (machine, *found) = (plainer, alike);
            }
        }
        machine
    }
}
