//! Runs a schedule again.

use synclab_sim::{Fault, Trace};

use crate::{
    Found, Model, Profile, Schedule,
    drivers::InOrder,
    runner::{Ending, Runner},
    schedule::Decision,
    time::is_out_of_time,
};

/// A run with its trace.
#[derive(Debug)]
pub struct Replay {
    /// What happened.
    pub trace: Trace,
    /// What went wrong.
    pub fault: Option<Fault>,
    /// The decisions that were really made.
    pub schedule: Schedule,
    /// Whether those began with all that were asked for, or failed on the way.
    pub followed: bool,
    /// For a livelock, the event from which the rest repeat.
    pub cycle_start: Option<usize>,
}

impl Replay {
    pub(crate) fn of(mut runner: Runner, ending: Ending, followed: bool) -> Self {
        Self {
            fault: runner.fault().filter(|_| ending != Ending::Abandoned),
            schedule: std::mem::take(&mut runner.schedule),
            cycle_start: runner.cycle_start,
            followed,
            trace: runner.into_trace(),
        }
    }
}

/// How far a runner got with a schedule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Followed {
    /// The run is over.
    ToTheEnd,
    /// The schedule is over, and the run is not.
    Wholly,
    /// A decision could not be made.
    Partly,
}

/// How a schedule's claims that nobody gets anywhere are checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scrutiny {
    /// By letting the threads run for as long as the model's patience.
    Thorough,
    /// As a search does, which is much quicker.
    Brief,
}

pub(crate) fn follow(runner: &mut Runner, schedule: &Schedule, scrutiny: Scrutiny) -> Followed {
    for &decision in &schedule.0 {
        let (thread, way, count) = match decision {
            _ if runner.has_failed() => return Followed::ToTheEnd,
            Decision::Run { thread, count } => (thread, 0, count),
            Decision::Odd { thread, way } => (thread, way, 1),
            Decision::Repeat(length) if runner.repeat(length as usize) => continue,
            Decision::BeginCycle => {
                runner.begin_cycle();
                continue;
            }
            Decision::EndCycle if runner.end_cycle() => continue,
            Decision::Alone(thread) if runner.run_alone(thread) => continue,
            Decision::Repeat(_) | Decision::EndCycle | Decision::Alone(_) => {
                return Followed::Partly;
            }
            Decision::Rest => {
                let spinners = match scrutiny {
                    Scrutiny::Thorough => runner.truly_rests(),
                    Scrutiny::Brief => runner.rests_briefly(),
                };
                match spinners.map(|spinners| runner.rest(spinners)) {
                    Some(true) => continue,
                    Some(false) => return Followed::ToTheEnd,
                    None => return Followed::Partly,
                }
            }
        };
        if !runner.steps(thread, way, count) && !runner.has_failed() {
            return Followed::Partly;
        }
    }
    if runner.has_failed() {
        Followed::ToTheEnd
    } else {
        Followed::Wholly
    }
}

/// Runs a failure again, and tests each rest on its way. `None` if it does not fail again. If that
/// is because of a false rest, the search is worth [another try](Profile::until_sure).
pub fn confirm(model: &dyn Model, profile: &mut Profile, found: &Found) -> Option<Replay> {
    if is_last_of_many_rests_false(model, profile, &found.schedule) {
        return None;
    }
    let mut runner = Runner::new(model, profile, true);
    follow(&mut runner, &found.schedule, Scrutiny::Thorough);
    // A loop that was not followed to its end is no evidence.
    let is_evidence = runner.has_failed() && !(runner.has_made_trial && is_out_of_time());
    is_evidence.then(|| Replay::of(runner, Ending::Failed, true))
}

/// A false rest is nearly always the one at which the run fails, and each true one before it takes
/// the model's whole patience to test.
fn is_last_of_many_rests_false(
    model: &dyn Model,
    profile: &mut Profile,
    schedule: &Schedule,
) -> bool {
    const FEW_RESTS: usize = 8;
    let Some((Decision::Rest, earlier)) = schedule.0.split_last() else {
        return false;
    };
    earlier.iter().filter(|&&it| it == Decision::Rest).count() > FEW_RESTS && {
        let mut runner = Runner::new(model, profile, false);
        follow(&mut runner, &Schedule(earlier.to_vec()), Scrutiny::Brief) == Followed::Wholly
            && runner.truly_rests().is_none()
    }
}

/// Follows `schedule` as far as the model allows, and then runs on to the end. A fault in the
/// result is confirmed.
pub fn replay(model: &dyn Model, profile: &mut Profile, schedule: &Schedule) -> Option<Replay> {
    profile.until_sure(|profile| {
        let mut runner = Runner::new(model, profile, true);
        let followed = follow(&mut runner, schedule, Scrutiny::Thorough);
        if followed == Followed::ToTheEnd {
            return Some(Replay::of(runner, Ending::Failed, true));
        }
        let ending = runner.run(&mut InOrder);
        let run = Replay::of(runner, ending, followed == Followed::Wholly);
        run.is_sure(model, profile).then_some(run)
    })
}

impl Replay {
    /// Whether the run has no fault, or one that [`confirm`] bears out.
    pub fn is_sure(&self, model: &dyn Model, profile: &mut Profile) -> bool {
        self.fault.clone().is_none_or(|fault| {
            confirm(
                model,
                profile,
                &Found {
                    schedule: self.schedule.clone(),
                    fault,
                },
            )
            .is_some()
        })
    }
}
