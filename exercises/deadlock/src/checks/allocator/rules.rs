//! What a banker must do.
//!
//! A grant counts from its return and a release from its call, so the rules never see more lent
//! than really is. Lending less never makes a safe state unsafe, so no right grant is refused here.

use std::fmt;

use synclab_checks::{FailureKind, Reply, Rest, Rules, Scenario, Turn, Verdict, Violation, Who};

use super::state::{Amounts, State, is_nothing, minus};
use crate::{Allocator, checks::RECEIVERS};

/// Makes the answer's allocator.
pub type Answer = fn(&[usize], &[Amounts]) -> Box<dyn Allocator>;

/// The thread of each client.
pub const NAMES: [&str; 8] = ["C0", "C1", "C2", "C3", "C4", "C5", "C6", "C7"];

#[derive(Clone)]
pub struct Call {
    pub allocator: usize,
    pub client: usize,
    pub amounts: Amounts,
    pub is_request: bool,
}

pub fn request(client: usize, amounts: &[usize]) -> Call {
    Call {
        allocator: 0,
        client,
        amounts: amounts.into(),
        is_request: true,
    }
}

pub fn release(client: usize, amounts: &[usize]) -> Call {
    Call {
        is_request: false,
        ..request(client, amounts)
    }
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let method = if self.is_request {
            "request"
        } else {
            "release"
        };
        let receiver = RECEIVERS[self.allocator];
        write!(f, "{receiver}{method}({}, {:?})", self.client, self.amounts)
    }
}

#[derive(Clone, Hash)]
pub struct Loans {
    states: Vec<State>,
    /// Whether a safe request may wait for a client that is going to give something back.
    pub may_be_cautious: bool,
}

/// A scenario on one allocator for each of `states`, in which nothing is lent yet.
pub fn allocators(answer: Answer, states: Vec<State>) -> Scenario<Loans> {
    let loans = Loans {
        states: states.clone(),
        may_be_cautious: false,
    };
    let make = move |state: &State| answer(&state.units, &state.claims);
    Scenario::new(loans, move || states.iter().map(make).collect())
}

impl Rules for Loans {
    type Subject = Vec<Box<dyn Allocator>>;
    type Call = Call;

    fn perform(allocators: &Self::Subject, call: &Call, turn: &Turn<'_, Self>) {
        let allocator = &allocators[call.allocator];
        turn.call(|| match call.is_request {
            true => allocator.request(call.client, &call.amounts),
            false => allocator.release(call.client, &call.amounts),
        });
    }

    fn called(&mut self, _: Who, call: &Call) -> Verdict {
        if !call.is_request {
            let held = &mut self.states[call.allocator].held[call.client];
            *held = minus(held, &call.amounts);
        }
        Ok(())
    }

    fn returned(&mut self, who: Who, call: &Call, _: Reply) -> Verdict {
        if !call.is_request {
            return Ok(());
        }
        let state = &mut self.states[call.allocator];
        let wrong = |why: String| {
            Violation::new(
                FailureKind::WrongResult,
                format!("{who}'s {call} is granted, {why}"),
            )
        };
        let Some(after) = state.granting(call.client, &call.amounts) else {
            let why = format!("although only {:?} is free", state.free());
            return Err(with_state(wrong(why), state, "before it"));
        };
        if let Some(danger) = danger(&after) {
            let why = format!("which leaves an unsafe state: {danger}");
            return Err(with_state(wrong(why), &after, "after it"));
        }
        *state = after;
        Ok(())
    }

    fn at_rest(&mut self, rest: &Rest<'_, Call>) -> Verdict {
        // A release that cannot end explains every other wait, so it is looked for first.
        if let Some(waiter) = rest.waiters.iter().find(|waiter| !waiter.call.is_request) {
            return Err(waiter.stuck("giving units back never has to wait"));
        }
        for waiter in &rest.waiters {
            let (call, state) = (&waiter.call, &self.states[waiter.call.allocator]);
            let Some(after) = state.granting(call.client, &call.amounts) else {
                continue;
            };
            let waits = |client| {
                let mut calls = rest.waiters.iter().map(|other| &other.call);
                calls.any(|other| (other.allocator, other.client) == (call.allocator, client))
            };
            let is_for_ever =
                (0..state.held.len()).all(|it| is_nothing(&state.held[it]) || waits(it));
            let outlook = after.outlook();
            if !outlook.stuck.is_empty() || (self.may_be_cautious && !is_for_ever) {
                continue;
            }
            let order = names(&outlook.finishers);
            let although =
                format!("a grant is safe: the clients could finish in the order {order}");
            let violation = match is_for_ever {
                true => waiter.stuck(although),
                false => waiter.needless(although),
            };
            return Err(with_state(violation, &after, "after a grant"));
        }
        Ok(())
    }

    fn remark(&mut self) -> Option<String> {
        Some(format!("{:?} is free", self.states[0].free()))
    }
}

/// Why `state` is unsafe, if it is.
fn danger(state: &State) -> Option<String> {
    let outlook = state.outlook();
    let (free, finishers) = (&outlook.free, names(&outlook.finishers));
    match (outlook.stuck.is_empty(), outlook.finishers.is_empty()) {
        (true, _) => None,
        (_, true) => Some(format!(
            "{free:?} is free, and no client can finish with that"
        )),
        _ => Some(format!(
            "{finishers} could finish and leave {free:?} free, which is too little for each of {}",
            names(&outlook.stuck)
        )),
    }
}

/// The timeline shows neither the units nor the claims.
fn with_state(violation: Violation, state: &State, when: &str) -> Violation {
    let free = format!("{when}, {:?} of {:?} is free", state.free(), state.units);
    (0..state.held.len()).fold(violation.note(free), |violation, client| {
        let (held, claim) = (&state.held[client], &state.claims[client]);
        let (name, need) = (NAMES[client], state.need(client));
        violation.note(format!(
            "{name} claims {claim:?}, holds {held:?} and may need {need:?}"
        ))
    })
}

fn names(clients: &[usize]) -> String {
    let names: Vec<_> = clients.iter().map(|&client| NAMES[client]).collect();
    names.join(", ")
}
