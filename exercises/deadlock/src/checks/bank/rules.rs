//! What a bank must do.

use std::{cmp::Ordering, collections::BTreeSet, fmt};

use synclab_checks::{FailureKind, Reply, Rest, Rules, Scenario, Turn, Verdict, Violation, Who};

use super::histories::{Histories, Operation};
use crate::{Account, Bank, account::Disk};

/// Makes the answer's bank.
pub type Answer = fn(Vec<Account>) -> Box<dyn Bank>;

#[derive(Clone, Copy)]
pub struct Call {
    pub operation: Operation,
    /// Whether the caller's accesses are [slow](Disk::slow_down) from here on.
    pub is_slow: bool,
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.operation.fmt(f)
    }
}

#[derive(Clone, Hash)]
pub struct Books {
    opening: Vec<i64>,
    histories: Histories,
    /// Whether a slow call must leave the other accounts free.
    pub needs_overlap: bool,
}

/// A scenario on a bank whose accounts start with `balances`.
pub fn bank(answer: Answer, balances: &[i64]) -> Scenario<Books> {
    let opening = balances.to_vec();
    let books = Books {
        opening: opening.clone(),
        histories: Histories::new(balances),
        needs_overlap: false,
    };
    let open = move || {
        let (disk, accounts) = Disk::with_accounts(&opening);
        (answer(accounts), disk)
    };
    // The task accepts an answer that backs off with `try_lock`. That has far more schedules than
    // one that waits, so loom turns to a bound early.
    Scenario::new(books, open)
        .allows_livelock()
        .schedules(1_500)
}

impl Rules for Books {
    type Subject = (Box<dyn Bank>, Disk);
    type Call = Call;

    fn perform((bank, disk): &Self::Subject, call: &Call, turn: &Turn<'_, Self>) {
        if call.is_slow {
            disk.slow_down(turn.who());
        }
        let reply = match call.operation {
            Operation::Withdraw(from, amount) => turn.call(|| bank.withdraw(from, amount)),
            Operation::Transfer(from, to, amount) if from == to => {
                turn.call(|| _ = bank.transfer(from, to, amount))
            }
            Operation::Transfer(from, to, amount) => turn.call(|| bank.transfer(from, to, amount)),
            Operation::Total => turn.call(|| bank.total()),
        };
        turn.judge(|books| books.settle(turn.who(), call.operation, reply, &disk.balances()));
    }

    fn called(&mut self, who: Who, call: &Call) -> Verdict {
        self.histories.call(who.index(), call.operation);
        Ok(())
    }

    fn at_rest(&mut self, rest: &Rest<'_, Call>) -> Verdict {
        match (&rest.waiters[..], &rest.paused[..]) {
            ([waiter], []) => Err(waiter.stuck("no other call is under way")),
            ([waiter, ..], []) => Err(waiter.stuck("every other call under way is waiting too")),
            ([waiter], [slow]) if self.needs_overlap => {
                let theirs = self.histories.under_way(slow.index());
                let theirs = theirs.expect("a paused thread is in a call");
                let is_shared = |it| theirs.touches(it) && waiter.call.operation.touches(it);
                if (0..self.opening.len()).any(is_shared) {
                    return Ok(());
                }
                Err(waiter.needless(format!("{slow}'s {theirs} concerns none of its accounts")))
            }
            _ => Ok(()),
        }
    }

    fn remark(&mut self) -> Option<String> {
        Some(format!("the accounts hold {:?}", self.histories.balances()))
    }
}

impl Books {
    /// Judges a return, at which the accounts hold `balances`.
    fn settle(&mut self, who: Who, call: Operation, reply: Reply, balances: &[i64]) -> Verdict {
        let result = match reply {
            Reply::Flag(flag) => flag.into(),
            Reply::Number(total) => total,
            _ => 0,
        };
        let message = match self.histories.finish(who.index(), result) {
            Err(right) => wrong_result(who, call, result, &right, balances),
            Ok(()) => match self.histories.audit(balances) {
                Err(right) => wrong_balances(balances, &right),
                Ok(()) => return Ok(()),
            },
        };
        Err(Violation::new(FailureKind::WrongResult, message)
            .note(format!("the accounts began with {:?}", self.opening)))
    }
}

fn wrong_result(
    who: Who,
    call: Operation,
    result: i64,
    right: &BTreeSet<i64>,
    balances: &[i64],
) -> String {
    let (Operation::Withdraw(from, _) | Operation::Transfer(from, ..)) = call else {
        let totals: Vec<_> = right.iter().map(i64::to_string).collect();
        let totals = totals.join(" or ");
        return format!("{who}'s total() returns {result}, although the bank holds {totals}");
    };
    let however = "in every order of the calls that fits their results";
    match (result, balances[from]) {
        (0, _) => format!("{who}'s {call} is refused, although account {from} covers it {however}"),
        (_, left @ ..0) => format!("{who}'s {call} overdraws account {from}, which holds {left}"),
        _ => format!("{who}'s {call} succeeds, although account {from} holds too little {however}"),
    }
}

fn wrong_balances(found: &[i64], right: &[i64]) -> String {
    let what = match found.iter().sum::<i64>().cmp(&right.iter().sum()) {
        Ordering::Less => "money has vanished",
        Ordering::Equal => "money is in the wrong account",
        Ordering::Greater => "money has come from nowhere",
    };
    format!("{what}: the accounts hold {found:?}, and should hold {right:?}")
}
