//! What a barrier must do.

use std::fmt;

use synclab_checks::{FailureKind, Reply, Rest, Rules, Scenario, Turn, Verdict, Violation, Who};

use crate::{
    Barrier,
    checks::{NAMES, RECEIVERS},
};

/// Makes the answer's barrier.
pub type Answer = fn(usize) -> Box<dyn Barrier>;

/// A wait at the barrier with this number.
#[derive(Clone, Copy)]
pub struct Wait(pub usize);

impl fmt::Display for Wait {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}wait()", RECEIVERS[self.0])
    }
}

/// For each barrier, how often each of its threads has arrived.
#[derive(Clone, Hash)]
pub struct Barriers(Vec<Vec<usize>>);

/// A scenario on one barrier for each of `sizes`. Its threads must be [`NAMES`], in that order.
pub fn barriers<const N: usize>(answer: Answer, sizes: [usize; N]) -> Scenario<Barriers> {
    let arrivals = sizes.map(|threads| vec![0; threads]);
    Scenario::new(Barriers(arrivals.into()), move || sizes.map(answer).into())
}

impl Rules for Barriers {
    type Subject = Vec<Box<dyn Barrier>>;
    type Call = Wait;

    fn perform(barriers: &Self::Subject, wait: &Wait, turn: &Turn<'_, Self>) {
        turn.call(|| barriers[wait.0].wait());
    }

    fn called(&mut self, who: Who, wait: &Wait) -> Verdict {
        self.0[wait.0][who.index()] += 1;
        Ok(())
    }

    fn returned(&mut self, who: Who, wait: &Wait, _: Reply) -> Verdict {
        let arrivals = &self.0[wait.0];
        let (round, threads) = (arrivals[who.index()], arrivals.len());
        let Some(late) = arrivals.iter().position(|&reached| reached < round) else {
            return Ok(());
        };
        let message = format!(
            "{who} gets through round {round} of a barrier for {threads} before {} has reached \
             that round",
            NAMES[late]
        );
        Err(Violation::new(FailureKind::WrongResult, message)
            .blame(who, format!("{who} is now a round ahead")))
    }

    fn at_rest(&mut self, rest: &Rest<'_, Wait>) -> Verdict {
        for waiter in &rest.waiters {
            let arrivals = &self.0[waiter.call.0];
            let (round, threads) = (arrivals[waiter.who.index()], arrivals.len());
            if arrivals.iter().all(|&reached| reached >= round) {
                return Err(waiter.stuck(format!(
                    "every thread has reached round {round} of this barrier for {threads}"
                )));
            }
        }
        Ok(())
    }
}
