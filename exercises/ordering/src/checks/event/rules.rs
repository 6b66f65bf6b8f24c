//! What an event must do.

use std::fmt;

use synclab_checks::{FailureKind, Reply, Rest, Rules, Scenario, Turn, Verdict, Violation, Who};

use crate::{Event, checks::RECEIVERS};

/// Makes the answer's event.
pub type Answer = fn() -> Box<dyn Event>;

/// A call on the event with this number.
#[derive(Clone, Copy)]
pub enum Call {
    Finish(usize),
    Join(usize),
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Finish(event) => write!(f, "{}finish()", RECEIVERS[event]),
            Self::Join(event) => write!(f, "{}join()", RECEIVERS[event]),
        }
    }
}

#[derive(Clone, Default, Hash)]
pub struct Events {
    finished: [bool; RECEIVERS.len()],
}

/// A scenario on `count` events.
pub fn events(answer: Answer, count: usize) -> Scenario<Events> {
    Scenario::new(Events::default(), move || {
        (0..count).map(|_| answer()).collect()
    })
}

impl Rules for Events {
    type Subject = Vec<Box<dyn Event>>;
    type Call = Call;

    fn perform(events: &Self::Subject, call: &Call, turn: &Turn<'_, Self>) {
        turn.call(|| match *call {
            Call::Finish(event) => events[event].finish(),
            Call::Join(event) => events[event].join(),
        });
    }

    fn called(&mut self, _: Who, call: &Call) -> Verdict {
        if let Call::Finish(event) = *call {
            self.finished[event] = true;
        }
        Ok(())
    }

    fn returned(&mut self, who: Who, call: &Call, _: Reply) -> Verdict {
        match *call {
            Call::Join(event) if !self.finished[event] => {
                let finish = Call::Finish(event);
                let message =
                    format!("{who} returns from {call} before anyone has called {finish}");
                Err(Violation::new(FailureKind::WrongResult, message)
                    .blame(who, format!("{who} goes on too early")))
            }
            _ => Ok(()),
        }
    }

    fn at_rest(&mut self, rest: &Rest<'_, Call>) -> Verdict {
        rest.waiters
            .iter()
            .try_for_each(|waiter| match waiter.call {
                Call::Finish(_) => Err(waiter.stuck("a child never has to wait for its parent")),
                Call::Join(event) if self.finished[event] => {
                    Err(waiter.stuck("the child has finished"))
                }
                Call::Join(_) => Ok(()),
            })
    }
}
