//! What a rotation must do.

use std::fmt;

use synclab_checks::{FailureKind, Reply, Rest, Rules, Scenario, Turn, Verdict, Violation, Who};

use crate::{Rotation, checks::RECEIVERS};

/// Makes the answer's rotation.
pub type Answer = fn(usize) -> Box<dyn Rotation>;

#[derive(Clone, Copy)]
pub struct Call {
    rotation: usize,
    place: usize,
    begins: bool,
}

/// One turn of `place`.
pub fn turn(rotation: usize, place: usize) -> [Call; 2] {
    [true, false].map(|begins| Call {
        rotation,
        place,
        begins,
    })
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let method = if self.begins { "begin" } else { "end" };
        let receiver = RECEIVERS[self.rotation];
        write!(f, "{receiver}{method}_turn({})", self.place)
    }
}

#[derive(Clone, Hash)]
pub struct Rotations(Vec<State>);

#[derive(Clone, Hash)]
struct State {
    places: usize,
    /// The place whose turn it is.
    due: usize,
    /// The thread that has begun that turn.
    worker: Option<Who>,
}

/// A scenario on one rotation for each of `sizes`.
pub fn rotations<const N: usize>(answer: Answer, sizes: [usize; N]) -> Scenario<Rotations> {
    let states = sizes.map(|places| State {
        places,
        due: 0,
        worker: None,
    });
    Scenario::new(Rotations(states.into()), move || sizes.map(answer).into())
}

impl Rules for Rotations {
    type Subject = Vec<Box<dyn Rotation>>;
    type Call = Call;

    fn perform(rotations: &Self::Subject, call: &Call, turn: &Turn<'_, Self>) {
        let rotation = &rotations[call.rotation];
        turn.call(|| match call.begins {
            true => rotation.begin_turn(call.place),
            false => rotation.end_turn(call.place),
        });
    }

    fn called(&mut self, _: Who, call: &Call) -> Verdict {
        let state = &mut self.0[call.rotation];
        if !call.begins {
            (state.due, state.worker) = ((call.place + 1) % state.places, None);
        }
        Ok(())
    }

    fn returned(&mut self, who: Who, call: &Call, _: Reply) -> Verdict {
        if !call.begins {
            return Ok(());
        }
        let State {
            places,
            due,
            worker,
        } = &mut self.0[call.rotation];
        if let Some(worker) = worker.replace(who) {
            let message = format!("{who} begins a turn before {worker} has ended its own");
            return Err(Violation::new(FailureKind::MutualExclusion, message)
                .blame(worker, format!("{worker} is working"))
                .blame(who, format!("now {who} works too")));
        }
        if call.place != *due {
            let message = format!(
                "{who} returns from {call} when it is the turn of place {due}, in a rotation of \
                 {places}"
            );
            return Err(Violation::new(FailureKind::WrongResult, message)
                .blame(who, format!("{who} goes out of turn")));
        }
        Ok(())
    }

    fn at_rest(&mut self, rest: &Rest<'_, Call>) -> Verdict {
        // A turn that cannot end explains every other wait, so it is looked for first.
        if let Some(waiter) = rest.waiters.iter().find(|waiter| !waiter.call.begins) {
            return Err(waiter.stuck("ending a turn never has to wait"));
        }
        for waiter in &rest.waiters {
            let State { places, due, .. } = self.0[waiter.call.rotation];
            if waiter.call.place == due {
                return Err(waiter.stuck(format!("it is its turn, in a rotation of {places}")));
            }
        }
        Ok(())
    }
}
