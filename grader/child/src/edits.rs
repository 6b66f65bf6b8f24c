//! Tries edits of the answer's text.
//!
//! Many a wrong edit dodges one failure, as a `wait` that is never reached does. So an edit has to
//! pass a sample of all the task's checks too. The cheapest test comes first.

use std::rc::Rc;

use synclab_explain::Coverage;
use synclab_protocol::TRYING_EDITS;
use synclab_report::Engine;
use synclab_search::{Budget, Found, Model, Profile, Search, Strategy, Tally, imitate};
use synclab_sim::{Change, Config};

use crate::{
    case::{Check, STARVATION_LESSON, Setting},
    search::LOOM,
    variation::vary,
};

/// For each scenario of the sample, and for the failure's own.
const GLANCE: Budget = Budget {
    schedules: 6,
    work: 600,
};
const OWN_SCENARIO: Budget = Budget {
    schedules: 200,
    work: 20_000,
};
/// The sample has up to this many scenarios of each check.
const SCENARIOS: usize = 8;

/// The work for all edits of one failure, and what a run and a search count as beside their steps.
const ALL_WORK: u64 = 400_000;
const RUN: u64 = 50;
const SEARCH: u64 = 300;

pub(crate) struct Edits<'a> {
    checks: &'a [Check],
    setting: Setting,
    /// The failure, and its scenario.
    found: &'a Found,
    model: Rc<dyn Model>,
    /// The scenario that last refuted an edit comes first. It is empty until it is needed.
    sample: Vec<Rc<dyn Model>>,
    work: u64,
    /// The runs of the latest edit.
    schedules: u64,
}

impl<'a> Edits<'a> {
    pub fn new(
        checks: &'a [Check],
        setting: Setting,
        model: Rc<dyn Model>,
        found: &'a Found,
    ) -> Self {
        Self {
            checks,
            setting,
            found,
            model,
            sample: Vec::new(),
            work: 0,
            schedules: 0,
        }
    }

    /// How far the failure's scenario was searched, if nothing fails with the edit in `config`.
    pub fn cures(&mut self, config: Config) -> Option<Coverage> {
        if self.work == 0 {
            eprintln!("{TRYING_EDITS}");
        }
        // What is known of the answer's loops does not hold for the edited one.
        let mut profile = Profile::default();
        let config = Config {
            uses: Some(self.setting.uses.clone()),
            ..config
        };
        let own = vary(Rc::clone(&self.model), config.clone());
        self.schedules = 0;
        if self.work > ALL_WORK {
            return None;
        }
        let again = imitate(&*own, &mut profile, self.found);
        self.work += RUN + again.work;
        if again.found.is_some() || !again.complete {
            return None;
        }
        self.search(&own, Strategy::Random(0), GLANCE, &mut profile)?;
        if self.sample.is_empty() {
            self.sample = self.sample();
        }
        for at in 0..self.sample.len() {
            let other = edited(&self.sample[at], &config.changes);
            // Only a search of the states finds starvation.
            let (strategy, budget) = match other.config().sides.is_empty() {
                true => (Strategy::Random(0), GLANCE),
                false => (Strategy::Exhaustive(None), LOOM),
            };
            if (self.search(&other, strategy, budget, &mut profile)).is_none() {
                self.sample[..=at].rotate_right(1);
                return None;
            }
        }
        let tally = self.search(&own, Strategy::Exhaustive(None), OWN_SCENARIO, &mut profile)?;
        if !tally.complete {
            self.search(&own, Strategy::Random(1), OWN_SCENARIO, &mut profile)?;
        }
        Some(Coverage {
            schedules: self.schedules,
            complete: false,
        })
    }

    /// `None` if a run fails.
    fn search(
        &mut self,
        model: &Rc<dyn Model>,
        strategy: Strategy,
        budget: Budget,
        profile: &mut Profile,
    ) -> Option<Tally> {
        let search = Search {
            model: Rc::clone(model),
            budget,
            wanted: None,
        };
        let tally = search.run(strategy, profile);
        self.work += SEARCH + tally.work + RUN * tally.schedules;
        self.schedules += tally.schedules;
        tally.found.is_none().then_some(tally)
    }

    /// Scenarios that are spread evenly over each check, the dearest last.
    fn sample(&self) -> Vec<Rc<dyn Model>> {
        let checks = self
            .checks
            .iter()
            .filter(|it| it.engine != Engine::Snapshot && it.id != STARVATION_LESSON);
        let cases =
            checks.flat_map(|it| it.cases.iter().step_by(it.cases.len().div_ceil(SCENARIOS)));
        let models =
            (cases.filter(|it| !it.options().retired)).map(|it| it.stage(&self.setting, 0));
        let mut sample: Vec<_> = models.map(|it| it as Rc<dyn Model>).collect();
        sample.sort_by_key(|it| !it.config().sides.is_empty());
        sample
    }
}

fn edited(model: &Rc<dyn Model>, changes: &[Change]) -> Rc<dyn Model> {
    let config = Config {
        changes: changes.to_vec(),
        ..(*model.config()).clone()
    };
    vary(Rc::clone(model), config)
}
