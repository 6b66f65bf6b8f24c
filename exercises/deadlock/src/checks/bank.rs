//! The checks of a [`Bank`].

mod histories;
mod rules;

use histories::Operation::{self, Total, Transfer, Withdraw};
use rules::{Answer, Books, Call, bank};
use synclab_checks::{Scenario, Suite, at, each};

use super::dice::Dice;
use crate::Bank;

type Lab = Scenario<Books>;

const NAMES: [&str; 5] = ["A", "B", "C", "D", "E"];
const MAX_ACCOUNTS: usize = 8;

/// The checks of `bank-transfer`.
pub fn bank_transfer<B: Bank>() -> Suite {
    suite(|accounts| Box::new(B::new(accounts)))
}

fn suite(answer: Answer) -> Suite {
    let of = |accounts| bank(answer, &vec![100; accounts]);
    let days = (0..24).map(|seed| busy_day(answer, seed).schedules(12));
    Suite::new()
        .loom("no-overdraft", no_overdraft(of))
        .loom("no-deadlock", no_deadlock(of))
        .loom("money-conserved", money_conserved(of))
        .loom("unrelated-calls", unrelated_calls(of))
        .shuttle("stress", days)
        .snapshot("story", story(bank(answer, &[100, 50, 0])))
}

fn no_overdraft(of: impl Fn(usize) -> Lab) -> Vec<Lab> {
    let to_the_last_coin = [
        Withdraw(0, 101),
        Transfer(1, 0, 101),
        Transfer(1, 0, 100),
        Withdraw(0, 200),
        Total,
    ];
    let long_wait = slow(of(2), Transfer(0, 1, 30))
        .thread("B", at(1).round([quick(Withdraw(0, 30))]))
        .thread("C", at(1).round([quick(Transfer(0, 1, 30))]));
    vec![
        race(of(2), &[&to_the_last_coin]),
        race(of(2), &[&[Withdraw(0, 70)], &[Withdraw(0, 60)]]),
        race(of(2), &[&[Withdraw(0, 30)], &[Withdraw(0, 40)]]),
        race(of(2), &[&[Transfer(0, 1, 70)], &[Withdraw(0, 60)]]),
        race(of(2), &[&[Transfer(1, 0, 70)], &[Withdraw(1, 60)]]),
        race(of(3), &[&[Transfer(0, 1, 70)], &[Transfer(0, 2, 60)]]),
        race(of(3), &[&[Transfer(0, 1, 70)], &[Transfer(2, 1, 60)]]),
        long_wait.patient(),
    ]
}

fn no_deadlock(of: impl Fn(usize) -> Lab) -> Vec<Lab> {
    let pay = |from, to| [Transfer(from, to, 30)];
    let to_itself = [Transfer(1, 1, 30), Transfer(0, 0, 500), Total];
    let mut labs = vec![race(of(2), &[&to_itself])];
    for (low, high) in pairs(MAX_ACCOUNTS).filter(|(low, high)| low < high) {
        labs.push(race(of(high + 1), &[&pay(low, high), &pay(high, low)]));
    }
    labs.extend([
        race(of(3), &[&pay(0, 1), &pay(1, 2), &pay(2, 0)]),
        race(of(3), &[&pay(1, 0), &pay(2, 1), &pay(0, 2)]),
    ]);
    labs
}

/// Each of these can see money that has left one account and not reached the other, or is in both.
fn money_conserved(of: impl Fn(usize) -> Lab) -> Vec<Lab> {
    let mut labs = Vec::new();
    for (from, to) in [(0, 1), (1, 0)] {
        let pay = [Transfer(from, to, 100)];
        let onlookers: [&[Operation]; 3] = [
            &[Total],
            &[Withdraw(from, 100), Withdraw(to, 200)],
            &[Withdraw(to, 200), Withdraw(from, 100)],
        ];
        let spends = [Withdraw(from, 10), Withdraw(to, 20)];
        let refused = [Transfer(from, to, 150)];
        labs.extend(onlookers.map(|onlooker| race(of(2), &[&pay, onlooker])));
        labs.push(race(of(2), &[&spends, &[Total]]));
        labs.push(race(of(2), &[&refused, &[Withdraw(from, 10), Total]]));
    }
    labs.extend(pairs(3).map(|(from, to)| race(of(3), &[&[Transfer(from, to, 30)], &[Total]])));
    // A total that is kept apart from the accounts has to change at the same instant as they do.
    for onlooker in [[Withdraw(0, 10), Total], [Total, Withdraw(0, 10)]] {
        labs.push(race(of(2), &[&[Withdraw(0, 100)], &onlooker]));
    }
    // An auditor that reads until it sees the same twice can be fooled by money that comes back.
    let to_and_fro = [(0, 1), (1, 0), (0, 1)].map(|(from, to)| Transfer(from, to, 30));
    labs.push(race(of(2), &[&to_and_fro, &[Total]]));
    labs
}

/// A is slow over some accounts while B uses the others, at each of A's first six accesses.
fn unrelated_calls(of: impl Fn(usize) -> Lab) -> Vec<Lab> {
    let beside = |accounts, theirs: Operation, stages: u32| {
        let is_free = |&account: &usize| !theirs.touches(account);
        let transfers = pairs(accounts)
            .filter(|(from, to)| accounts <= 4 && is_free(from) && is_free(to))
            .map(|(from, to)| Transfer(from, to, 1));
        let withdrawals = (0..accounts).filter(is_free).map(|it| Withdraw(it, 1));
        let calls: Vec<_> = transfers.chain(withdrawals).map(quick).collect();
        let script = (0..stages).fold(at(0), |script, access| {
            script.at(2 * access + 1).each(calls.clone())
        });
        slow(of(accounts), theirs)
            .thread("B", script)
            .with_rules(|books| books.needs_overlap = true)
    };
    let transfers = pairs(4).map(|(from, to)| beside(4, Transfer(from, to, 30), 6));
    let withdrawals = (0..MAX_ACCOUNTS).map(|it| beside(MAX_ACCOUNTS, Withdraw(it, 30), 3));
    transfers.chain(withdrawals).collect()
}

/// Three to five threads make calls that `seed` decides.
fn busy_day(answer: Answer, seed: u64) -> Lab {
    let mut dice = Dice::new(seed);
    let accounts = [2, 3, 3, 4, 5, MAX_ACCOUNTS][dice.roll(6)];
    let balances: Vec<_> = (0..accounts).map(|_| 20 * dice.roll(6) as i64).collect();
    let threads = 3 + dice.roll(3);
    let mut call = || {
        let (from, to) = (dice.roll(accounts), dice.roll(accounts));
        let amount = 10 + 10 * dice.roll(6) as i64;
        quick(match dice.roll(6) {
            0 => Total,
            1 => Withdraw(from, amount),
            _ => Transfer(from, to, amount),
        })
    };
    (NAMES.into_iter().take(threads)).fold(bank(answer, &balances), |bank, name| {
        bank.thread(name, each([call(), call(), call()]))
    })
}

fn story(bank: Lab) -> Lab {
    bank.step("A", [quick(Withdraw(0, 70))])
        .step("B", [quick(Withdraw(0, 70))])
        .step("B", [quick(Transfer(1, 0, 50))])
        .step("A", [quick(Transfer(0, 0, 10))])
        .step("A", [quick(Transfer(1, 2, 1))])
        .step("B", [quick(Transfer(0, 2, 60))])
        .step("A", [quick(Total)])
}

/// A thread for each list of calls, all from the start.
fn race(bank: Lab, threads: &[&[Operation]]) -> Lab {
    (NAMES.into_iter().zip(threads)).fold(bank, |bank, (name, calls)| {
        bank.thread(name, each(calls.iter().copied().map(quick)))
    })
}

/// Adds A, whose one call is slow.
fn slow(bank: Lab, operation: Operation) -> Lab {
    let is_slow = true;
    bank.thread("A", each([Call { operation, is_slow }]))
}

fn quick(operation: Operation) -> Call {
    let is_slow = false;
    Call { operation, is_slow }
}

/// Every two different accounts, both ways round.
fn pairs(accounts: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..accounts)
        .flat_map(move |first| (0..accounts).map(move |second| (first, second)))
        .filter(|(first, second)| first != second)
}
