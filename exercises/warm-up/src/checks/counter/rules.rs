//! How a counter is called, and judged.

use std::{collections::BTreeMap, fmt};

use synclab_checks::{
    FailureKind, MAX_THREADS, Reply, Rest, Rules, Scenario, Turn, Verdict, Violation, Who,
};

use crate::Counter;

/// The numbers say which counter. Most scenarios have only counter 0.
#[derive(Clone, Copy)]
pub enum Call {
    Increment(usize),
    Get(usize),
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Increment(0) => "increment()",
            Self::Get(0) => "get()",
            Self::Increment(_) => "other.increment()",
            Self::Get(_) => "other.get()",
        })
    }
}

/// [`Counter`] as an object, so that the checks are compiled once and not for each answer.
pub trait AnyCounter {
    fn increment(&self) -> usize;
    fn get(&self) -> usize;
}

impl<C: Counter> AnyCounter for C {
    fn increment(&self) -> usize {
        Counter::increment(self)
    }

    fn get(&self) -> usize {
        Counter::get(self)
    }
}

/// Makes the answer's counter.
#[derive(Clone, Copy)]
pub struct Answer(fn(usize) -> Box<dyn AnyCounter>);

impl Answer {
    pub fn of<C: Counter>() -> Self {
        Self(|start| Box::new(C::new(start)))
    }

    /// A scenario on `count` counters.
    pub fn counters(self, count: usize, start: usize) -> Scenario<Counters> {
        let tally = Tally {
            start: start as i64,
            ..Tally::default()
        };
        Scenario::new(Counters(vec![tally; count]), move || {
            (0..count).map(|_| self.0(start)).collect()
        })
    }
}

#[derive(Clone, Hash)]
pub struct Counters(Vec<Tally>);

#[derive(Clone, Default, Hash)]
struct Tally {
    start: i64,
    /// How many increments have begun.
    begun: i64,
    /// The values that increments have returned, and to whom.
    given: BTreeMap<i64, Who>,
    /// For each thread in `get`, how many increments had returned when it called.
    known: [i64; MAX_THREADS],
}

impl Rules for Counters {
    type Subject = Vec<Box<dyn AnyCounter>>;
    type Call = Call;

    fn perform(counters: &Self::Subject, call: &Call, turn: &Turn<'_, Self>) {
        turn.call(|| match *call {
            Call::Increment(counter) => counters[counter].increment(),
            Call::Get(counter) => counters[counter].get(),
        });
    }

    fn called(&mut self, who: Who, call: &Call) -> Verdict {
        match *call {
            Call::Increment(counter) => self.0[counter].begun += 1,
            Call::Get(counter) => {
                let tally = &mut self.0[counter];
                tally.known[who.index()] = tally.given.len() as i64;
            }
        }
        Ok(())
    }

    fn returned(&mut self, who: Who, call: &Call, reply: Reply) -> Verdict {
        let Reply::Number(value) = reply else {
            unreachable!("both methods give a number")
        };
        match *call {
            Call::Increment(counter) => self.0[counter].incremented(who, value),
            Call::Get(counter) => self.0[counter].read(who, value),
        }
    }

    fn at_rest(&mut self, rest: &Rest<'_, Call>) -> Verdict {
        match rest.waiters.first() {
            Some(waiter) => Err(waiter.stuck("a counter has nothing to wait for")),
            None => Ok(()),
        }
    }
}

impl Tally {
    fn incremented(&mut self, who: Who, value: i64) -> Verdict {
        let (least, most) = (self.start, self.start + self.begun - 1);
        if !(least..=most).contains(&value) {
            let due = between(least, most);
            let message =
                format!("{who}'s increment returns {value}, but the value before it was {due}");
            return Err(Violation::new(FailureKind::WrongResult, message));
        }
        let message = match self.given.insert(value, who) {
            None => return Ok(()),
            Some(first) if first == who => format!("two of {who}'s increments return {value}"),
            Some(first) => format!("the increments of {first} and {who} both return {value}"),
        };
        Err(Violation::new(FailureKind::WrongResult, message))
    }

    fn read(&mut self, who: Who, value: i64) -> Verdict {
        let least = self.start + std::mem::take(&mut self.known[who.index()]);
        let most = self.start + self.begun;
        if (least..=most).contains(&value) {
            return Ok(());
        }
        let (start, due) = (self.start, between(least, most));
        let message = format!(
            "{who} reads {value}, but the increments so far have taken the counter from {start} to {due}"
        );
        Err(Violation::new(FailureKind::WrongResult, message))
    }
}

fn between(least: i64, most: i64) -> String {
    match most - least {
        0 => least.to_string(),
        1 => format!("{least} or {most}"),
        _ => format!("between {least} and {most}"),
    }
}
