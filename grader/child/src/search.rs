//! The search of one scenario, within its budget.

use std::rc::Rc;

use synclab_explain::Refusal;
use synclab_report::Engine;
use synclab_search::{Budget, Profile, Replay, Search, Strategy, Tally, confirm, is_out_of_time};

use crate::{
    case::{Case, Staged},
    investigation::Investigation,
    which::Which,
};

pub(crate) const LOOM: Budget = Budget {
    schedules: 12_000,
    work: 2_000_000,
};
const SHUTTLE: Budget = Budget {
    schedules: 2_000,
    work: 2_000_000,
};

const LEAST_WORK: u64 = 200_000;

/// The bound to fall back on when the unbounded search does not finish.
const FALLBACK_BOUND: u32 = 2;

impl Investigation<'_> {
    /// Searches one scenario, again and again if need be, until a failure is confirmed or none is
    /// found.
    pub(crate) fn search(
        &mut self,
        case: &dyn Case,
        which: Which,
        seed: u64,
    ) -> Result<Searched, Refusal> {
        let (engine, options) = (self.check.engine, case.options());
        let mut budget = if engine == Engine::Shuttle {
            SHUTTLE
        } else {
            LOOM
        };
        budget.schedules = options.schedules.unwrap_or(budget.schedules);
        budget.work = (self.work_left / 2).clamp(LEAST_WORK, budget.work);
        let mut profile = std::mem::take(&mut self.profile);
        let searched = profile.until_sure(|profile| {
            let model = self.stage(which);
            let search = Search {
                model: model.clone(),
                budget,
                wanted: None,
            };
            let (mut tally, bound) = match engine {
                Engine::Loom => exhaust(&search, options.preemptions, profile),
                Engine::Shuttle => (search.run(Strategy::Random(seed), profile), None),
                Engine::Snapshot => (search.run(Strategy::InOrder, profile), None),
            };
            let confirmed = (tally.found.as_ref()).and_then(|it| confirm(&*model, profile, it));
            if confirmed.is_none() && tally.found.take().is_some() && !is_out_of_time() {
                return None;
            }
            Some(Searched {
                model,
                tally,
                bound,
                confirmed,
            })
        });
        self.profile = profile;
        searched.ok_or_else(|| self.unconfirmed())
    }
}

pub(crate) struct Searched {
    pub model: Rc<dyn Staged>,
    pub tally: Tally,
    pub bound: Option<u32>,
    pub confirmed: Option<Replay>,
}

/// A depth-first search that is cut short has varied only the ends of its runs. A bounded one that
/// finishes says more, so it follows.
fn exhaust(search: &Search, bound: Option<u32>, profile: &mut Profile) -> (Tally, Option<u32>) {
    let first = search.run(Strategy::Exhaustive(bound), profile);
    let lower = bound.map_or(Some(FALLBACK_BOUND), |bound| {
        bound.checked_sub(1).filter(|&lower| lower > 0)
    });
    let is_endless = !search.model.config().sides.is_empty();
    if first.complete || first.found.is_some() || lower.is_none() || is_endless {
        return (first, bound);
    }
    let mut second = search.run(Strategy::Exhaustive(lower), profile);
    second.has_cut_loop |= first.has_cut_loop;
    second.work += first.work;
    (second, lower)
}
