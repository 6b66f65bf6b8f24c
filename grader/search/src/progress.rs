//! What a search has done so far, and one more run of it.

use std::rc::Rc;

use synclab_report::FailureKind;

use crate::{
    Budget, Found, Model, Profile, Schedule, Strategy,
    driver::Driver,
    replay::{Scrutiny, follow},
    runner::{Ending, Runner},
    starvation::Frontier,
    time::is_out_of_time,
};

/// A search under way. It owns its parts, because loom and shuttle take only `'static` closures.
pub(crate) struct Progress {
    pub model: Rc<dyn Model>,
    pub strategy: Strategy,
    pub budget: Budget,
    pub wanted: Option<FailureKind>,
    pub profile: Profile,
    pub schedules: u64,
    pub work: u64,
    /// Whether a run was too long to finish, or had more choices than are explored.
    pub has_gaps: bool,
    pub has_cut_loop: bool,
    pub found: Option<Found>,
    /// Where scripts repeat for ever, each run is one move from here.
    pub frontier: Option<Frontier>,
}

impl Progress {
    pub fn is_over(&self) -> bool {
        let Budget {
            mut schedules,
            mut work,
        } = self.budget;
        // Such a search can claim little however long it goes on, and its runs are the dear ones.
        if self.has_cut_loop {
            work /= 2;
            schedules /= if matches!(self.strategy, Strategy::Random(_)) {
                1
            } else {
                3
            };
        }
        self.found.is_some() || self.schedules >= schedules || self.work >= work || is_out_of_time()
    }

    pub fn failure_of(&mut self, schedule: &Schedule) -> Option<Found> {
        let mut runner = Runner::new(&*self.model, &mut self.profile, false);
        follow(&mut runner, schedule, Scrutiny::Brief);
        let fault = runner.fault();
        // The graph does not show who could move within a long spin.
        self.has_gaps |= fault.is_none();
        fault.map(|fault| Found {
            schedule: runner.schedule,
            fault,
        })
    }

    pub fn run(&mut self, driver: &mut dyn Driver) {
        let mut runner = Runner::new(&*self.model, &mut self.profile, false);
        // A story is told to its end, however long that is.
        if !matches!(self.strategy, Strategy::InOrder) {
            runner.most_work = self.budget.work.max(2 * self.model.patience());
            runner.reduce();
        }
        let ending = match &mut self.frontier {
            Some(frontier) => frontier.extend(&mut runner, driver),
            None => runner.run(driver),
        };
        self.schedules += 1;
        // Long spins would otherwise take a right answer's whole budget, in every scenario.
        let is_dear = runner.has_cut_loop && matches!(self.strategy, Strategy::Random(_));
        self.work += runner.work() * if is_dear { 2 } else { 1 };
        self.has_gaps |= ending == Ending::Abandoned || runner.has_forgotten_store();
        self.has_cut_loop |= runner.has_cut_loop;
        if ending == Ending::Failed
            && let Some(fault) = runner.fault()
            && self
                .wanted
                .is_none_or(|wanted| fault.kind() == Some(wanted))
        {
            self.found = Some(Found {
                schedule: std::mem::take(&mut runner.schedule),
                fault,
            });
        }
    }
}
