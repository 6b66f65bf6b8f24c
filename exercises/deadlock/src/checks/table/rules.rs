//! What every table of philosophers must do.

use std::fmt;

use synclab_checks::{FailureKind, Reply, Rest, Rules, Scenario, Turn, Verdict, Violation, Who};

use crate::{Table, checks::RECEIVERS};

/// Makes the answer's table.
pub type Answer = fn(usize) -> Box<dyn Table>;

#[derive(Clone, Copy)]
pub struct Call {
    table: usize,
    seat: usize,
    picks_up: bool,
}

/// One meal at `seat`: picking the forks up, and putting them down.
pub fn meal(table: usize, seat: usize) -> [Call; 2] {
    [true, false].map(|picks_up| Call {
        table,
        seat,
        picks_up,
    })
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let method = if self.picks_up { "pick_up" } else { "put_down" };
        write!(f, "{}{method}({})", RECEIVERS[self.table], self.seat)
    }
}

/// When a philosopher whose neighbours are not eating must get to eat.
#[derive(Clone, Copy, Hash)]
pub enum Sharing {
    /// It need not, so long as somebody eats.
    Optional,
    /// When nobody else waits. Another waiter may be holding one of its forks.
    UnlessOthersWait,
    Always,
}

#[derive(Clone, Hash)]
pub struct Tables {
    /// For each table, who eats at each seat.
    eaters: Vec<Vec<Option<Who>>>,
    sharing: Sharing,
}

/// A scenario on one table for each of `sizes`.
pub fn tables<const N: usize>(
    answer: Answer,
    sizes: [usize; N],
    sharing: Sharing,
) -> Scenario<Tables> {
    let eaters = sizes.map(|seats| vec![None; seats]).into();
    Scenario::new(Tables { eaters, sharing }, move || sizes.map(answer).into())
}

impl Tables {
    fn eating_neighbour(&self, call: &Call) -> Option<Who> {
        let eaters = &self.eaters[call.table];
        let at = |offset| eaters[(call.seat + offset) % eaters.len()];
        at(1).or(at(eaters.len() - 1))
    }
}

impl Rules for Tables {
    type Subject = Vec<Box<dyn Table>>;
    type Call = Call;

    fn perform(tables: &Self::Subject, call: &Call, turn: &Turn<'_, Self>) {
        turn.call(|| match call.picks_up {
            true => tables[call.table].pick_up(call.seat),
            false => tables[call.table].put_down(call.seat),
        });
    }

    fn called(&mut self, _: Who, call: &Call) -> Verdict {
        if !call.picks_up {
            self.eaters[call.table][call.seat] = None;
        }
        Ok(())
    }

    fn returned(&mut self, who: Who, call: &Call, _: Reply) -> Verdict {
        if !call.picks_up {
            return Ok(());
        }
        self.eaters[call.table][call.seat] = Some(who);
        let Some(neighbour) = self.eating_neighbour(call) else {
            return Ok(());
        };
        let seats = self.eaters[call.table].len();
        let message = format!(
            "{neighbour} and {who} eat at the same time, although they share a fork at a table of \
             {seats}"
        );
        Err(Violation::new(FailureKind::MutualExclusion, message)
            .blame(neighbour, format!("{neighbour} is eating"))
            .blame(who, format!("now {who} eats too")))
    }

    fn at_rest(&mut self, rest: &Rest<'_, Call>) -> Verdict {
        // A fork that cannot be put down explains every other wait, so it is looked for first.
        if let Some(waiter) = rest.waiters.iter().find(|waiter| !waiter.call.picks_up) {
            return Err(waiter.stuck("putting forks down never has to wait"));
        }
        for waiter in &rest.waiters {
            let table = waiter.call.table;
            let seats = self.eaters[table].len();
            if self.eaters[table].iter().all(Option::is_none) {
                return Err(waiter.stuck(format!("nobody at the table of {seats} is eating")));
            }
            let hungry = rest.waiters.iter().filter(|it| it.call.table == table);
            let besides = match self.sharing {
                Sharing::UnlessOthersWait if hungry.count() == 1 => ", and nobody else waits",
                Sharing::Always => "",
                _ => continue,
            };
            if self.eating_neighbour(&waiter.call).is_none() {
                return Err(waiter.needless(format!(
                    "neither of its neighbours at the table of {seats} is eating{besides}"
                )));
            }
        }
        Ok(())
    }
}
