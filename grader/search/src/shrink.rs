//! Makes a failing schedule shorter and plainer. Every result still has to be confirmed.

use std::rc::Rc;

use synclab_report::FailureKind;

use crate::{
    Budget, Found, Model, Profile, Schedule, Search, Strategy, Tally,
    drivers::InOrder,
    replay::{Scrutiny, follow},
    runner::{Ending, Runner},
    schedule::Decision,
};

const BRIEFLY: Budget = Budget {
    schedules: 400,
    work: 400_000,
};

const GLANCE: Budget = Budget {
    schedules: 40,
    work: 20_000,
};

/// The work that one failure's edits may take.
const EDITING: u64 = 1_000_000;

/// Looks briefly for a failure like `found` in another model, usually a smaller one.
pub fn fail_alike(model: Rc<dyn Model>, profile: &mut Profile, found: &Found) -> Option<Found> {
    let wanted = found.fault.kind();
    let again = imitate(&*model, profile, found).found;
    again
        .filter(|alike| alike.fault.kind() == wanted)
        .or_else(|| {
            let mut search = |strategy, budget| {
                let model = Rc::clone(&model);
                Search {
                    model,
                    budget,
                    wanted,
                }
                .run(strategy, profile)
            };
            // A small model has so few schedules that random ones would only repeat them.
            let all = search(Strategy::Exhaustive(None), GLANCE);
            match all.found.is_some() || all.complete && !all.has_cut_loop {
                true => all.found,
                false => search(Strategy::Random(0), BRIEFLY).found,
            }
        })
}

/// A search meets the failures of an answer in no useful order, so this looks briefly for a graver
/// one. Two threads inside at once nearly always race as well, and there the overlap is the cause.
pub fn graver_behind(model: Rc<dyn Model>, profile: &mut Profile, found: &Found) -> Option<Found> {
    use FailureKind::{DataRace, Deadlock, MutualExclusion, WrongResult};
    let (kinds, budget) = match found.fault.kind()? {
        DataRace => (&[MutualExclusion][..], BRIEFLY),
        kind if kind.gravity() < Deadlock.gravity() => {
            (&[MutualExclusion, WrongResult][..], GLANCE)
        }
        _ => return None,
    };
    kinds.iter().find_map(|&kind| {
        let mut search = |strategy, budget| {
            let (model, wanted) = (Rc::clone(&model), Some(kind));
            Search {
                model,
                budget,
                wanted,
            }
            .run(strategy, profile)
        };
        let bounded = search(Strategy::Exhaustive(Some(2)), budget);
        let budget = if bounded.complete { GLANCE } else { budget };
        bounded
            .found
            .or_else(|| search(Strategy::Random(0), budget).found)
    })
}

/// One run that makes those of the failure's decisions that the model allows. It is complete
/// unless it has become too long.
pub fn imitate(model: &dyn Model, profile: &mut Profile, found: &Found) -> Tally {
    let mut runner = Runner::new(model, profile, false);
    for &decision in &found.schedule.0 {
        let (thread, way, count) = match decision {
            Decision::Run { thread, count } => (thread, 0, count),
            Decision::Odd { thread, way } => (thread, way, 1),
            _ => break,
        };
        for _ in 0..count {
            if runner.can_step(thread, way) && runner.movable().contains(thread) {
                runner.step(thread, way);
            }
        }
    }
    runner.most_work = runner.work() + BRIEFLY.work;
    let ending = runner.run(&mut InOrder);
    Tally {
        schedules: 1,
        work: runner.work(),
        complete: ending != Ending::Abandoned,
        has_cut_loop: runner.has_cut_loop,
        found: runner.fault().map(|fault| Found {
            fault,
            schedule: runner.schedule,
        }),
    }
}

/// The same failure with the fewest context switches, and then steps, that a short search finds.
pub fn polish(model: Rc<dyn Model>, profile: &mut Profile, found: Found) -> Found {
    let search = Search {
        model: Rc::clone(&model),
        budget: BRIEFLY,
        wanted: found.fault.kind(),
    };
    let plainest =
        (0..=3).find_map(|bound| search.run(Strategy::Exhaustive(Some(bound)), profile).found);
    let mut editor = Editor {
        model: &*model,
        profile,
        work: 0,
    };
    let edited = editor.edit(found);
    plainest
        .map(|other| editor.edit(other))
        .filter(|other| cost(other) <= cost(&edited))
        .unwrap_or(edited)
}

fn cost(found: &Found) -> (usize, usize, u64) {
    let surprises = found
        .schedule
        .0
        .iter()
        .filter(|decision| matches!(decision, Decision::Odd { .. }));
    (
        surprises.count(),
        found.schedule.switches(),
        found.schedule.steps(),
    )
}

struct Editor<'a> {
    model: &'a dyn Model,
    profile: &'a mut Profile,
    work: u64,
}

impl Editor<'_> {
    fn edit(&mut self, mut best: Found) -> Found {
        self.work = 0;
        while let Some(better) = edits(&best.schedule).find_map(|edit| self.improves(&edit, &best))
        {
            best = better;
        }
        best
    }

    fn improves(&mut self, schedule: &Schedule, best: &Found) -> Option<Found> {
        if self.work > EDITING {
            return None;
        }
        let mut runner = Runner::new(self.model, self.profile, false);
        follow(&mut runner, schedule, Scrutiny::Brief);
        self.work += runner.work();
        let found = Found {
            fault: runner.fault()?,
            schedule: runner.schedule,
        };
        (found.fault.kind() == best.fault.kind() && cost(&found) < cost(best)).then_some(found)
    }
}

/// Small changes: leave a turn out, end it sooner, make it unsurprising, or join it to the same
/// thread's next or last turn.
fn edits(schedule: &Schedule) -> impl Iterator<Item = Schedule> + use<> {
    let decisions = schedule.0.clone();
    (0..decisions.len()).rev().flat_map(move |at| {
        let Some(thread) = decisions[at].thread() else {
            return Vec::new();
        };
        let with = |replacement: Option<Decision>, to: usize| {
            let mut edited = decisions.clone();
            edited.remove(at);
            edited.splice(to..to, replacement);
            Schedule(edited)
        };
        let plainer = match decisions[at] {
            Decision::Run { count, .. } => Decision::Run {
                thread,
                count: count - 1,
            },
            _ => Decision::Run { thread, count: 1 },
        };
        let is_own = |decision: &Decision| decision.thread() == Some(thread);
        let last = decisions[..at]
            .iter()
            .rposition(is_own)
            .map(|last| last + 1);
        let next = decisions[at + 1..]
            .iter()
            .position(is_own)
            .map(|next| at + next);
        let joined = last
            .into_iter()
            .chain(next)
            .map(|to| with(Some(decisions[at]), to));
        [with(None, at), with(Some(plainer), at)]
            .into_iter()
            .chain(joined)
            .collect()
    })
}
