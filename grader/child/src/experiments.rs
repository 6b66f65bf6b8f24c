//! Searches a failure's scenario again with one thing changed.

use std::rc::Rc;

use synclab_explain::{Coverage, Cure, diagnose};
use synclab_report::Engine;
use synclab_search::{Budget, Found, Model, Replay, Search, Strategy, Tally, imitate};
use synclab_sim::{Change, Config};

use crate::{edits::Edits, investigation::Investigation, variation::vary, which::Which};

const ONE_SEARCH: Budget = Budget {
    schedules: 400,
    work: 400_000,
};
const GLANCE: Budget = Budget {
    schedules: 100,
    work: 20_000,
};
/// No experiment starts once those of a failure have used this.
const ALL_SEARCHES: Budget = Budget {
    schedules: 3_000,
    work: 2_000_000,
};

impl Investigation<'_> {
    /// The smallest change that makes the failure of `run` go away.
    pub(crate) fn cure(&mut self, which: Which, run: &Replay) -> Option<Cure> {
        // A brief search for starvation says nothing.
        if !self.stage(which).config().sides.is_empty() {
            return None;
        }
        let found = Found {
            schedule: run.schedule.clone(),
            fault: run.fault.clone()?,
        };
        let (model, answer): (Rc<dyn Model>, _) = (self.stage(which), self.answer);
        let (mut left, mut is_sample_telling) = (ALL_SEARCHES, None);
        let mut edits = Edits::new(self.checks, self.setting.clone(), Rc::clone(&model), &found);
        let mut experiment = |config: Config| {
            if let [Change::Edit(..)] = config.changes[..] {
                return edits.cures(config);
            }
            // A story is one schedule. Only an edit is tried on other scenarios too.
            if self.check.engine == Engine::Snapshot {
                return None;
            }
            let changed = vary(Rc::clone(&model), config.clone());
            let is_spent = left.schedules == 0 || left.work == 0;
            if is_spent
                || imitate(&*changed, &mut self.profile, &found)
                    .found
                    .is_some()
            {
                return None;
            }
            let tally = self.search_briefly(changed, &mut left);
            // A sample says something only if one like it finds the failure without the change.
            let is_telling = || {
                self.search_briefly(Rc::clone(&model), &mut left)
                    .found
                    .is_some()
            };
            let cures = tally.found.is_none()
                && (tally.complete || *is_sample_telling.get_or_insert_with(is_telling));
            let cures = cures && !self.fails_elsewhere(which, &config, &found);
            cures.then_some(Coverage {
                schedules: tally.schedules,
                complete: tally.complete && !tally.has_cut_loop,
            })
        };
        diagnose(run, &model.config(), answer, &mut experiment)
    }

    /// Whether the changed answer still fails alike with the threads and rounds that shrinking has
    /// left out. The change then only dodges the failure.
    fn fails_elsewhere(&mut self, which: Which, changed: &Config, found: &Found) -> bool {
        let whole = self.stage(Which {
            omitted: 0,
            ..which
        });
        let config = Config {
            threads: whole.config().threads.clone(),
            ..changed.clone()
        };
        let search = Search {
            model: vary(whole, config),
            budget: GLANCE,
            wanted: found.fault.kind(),
        };
        which.omitted != 0
            && search
                .run(Strategy::Random(0), &mut self.profile)
                .found
                .is_some()
    }

    fn search_briefly(&mut self, model: Rc<dyn Model>, left: &mut Budget) -> Tally {
        let search = Search {
            model,
            budget: ONE_SEARCH,
            wanted: None,
        };
        let mut tally = search.run(Strategy::Exhaustive(None), &mut self.profile);
        if !tally.complete && tally.found.is_none() {
            let sample = search.run(Strategy::Random(0), &mut self.profile);
            tally.schedules += sample.schedules;
            tally.work += sample.work;
            tally.found = sample.found;
        }
        left.schedules = left.schedules.saturating_sub(tally.schedules);
        left.work = left.work.saturating_sub(tally.work);
        tally
    }
}
