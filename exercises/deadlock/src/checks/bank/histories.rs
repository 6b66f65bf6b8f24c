//! Whether the results of overlapping calls fit some order of those calls, one at a time.

use std::{collections::BTreeSet, fmt};

use synclab_checks::MAX_THREADS;

#[derive(Clone, Copy, Hash)]
pub enum Operation {
    /// From this account, this amount.
    Withdraw(usize, i64),
    /// From this account, to that one, this amount.
    Transfer(usize, usize, i64),
    Total,
}

impl Operation {
    pub fn touches(self, account: usize) -> bool {
        match self {
            Self::Withdraw(from, _) => account == from,
            Self::Transfer(from, to, _) => account == from || account == to,
            Self::Total => true,
        }
    }

    /// Does it with nothing else going on. A `bool` comes back as 0 or 1, and a result that the
    /// task leaves open as 0.
    fn apply(self, balances: &mut [i64]) -> i64 {
        let (from, to, amount) = match self {
            Self::Total => return balances.iter().sum(),
            Self::Transfer(from, to, _) if from == to => return 0,
            Self::Transfer(from, to, amount) => (from, Some(to), amount),
            Self::Withdraw(from, amount) => (from, None, amount),
        };
        let is_covered = balances[from] >= amount;
        if is_covered {
            balances[from] -= amount;
            to.inspect(|&to| balances[to] += amount);
        }
        is_covered.into()
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Withdraw(from, amount) => write!(f, "withdraw({from}, {amount})"),
            Self::Transfer(from, to, amount) => write!(f, "transfer({from}, {to}, {amount})"),
            Self::Total => f.write_str("total()"),
        }
    }
}

/// Where one order of the calls so far leads.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct History {
    balances: Vec<i64>,
    /// The result of each thread's call, if that has taken effect and not yet returned.
    results: [Option<i64>; MAX_THREADS],
}

/// Every order of the calls so far that fits what they have returned.
#[derive(Clone, Hash)]
pub struct Histories {
    possible: BTreeSet<History>,
    under_way: [Option<Operation>; MAX_THREADS],
}

impl Histories {
    pub fn new(balances: &[i64]) -> Self {
        let start = History {
            balances: balances.into(),
            results: Default::default(),
        };
        Self {
            possible: [start].into(),
            under_way: Default::default(),
        }
    }

    pub fn under_way(&self, thread: usize) -> Option<Operation> {
        self.under_way[thread]
    }

    pub fn call(&mut self, thread: usize, operation: Operation) {
        self.under_way[thread] = Some(operation);
    }

    /// Keeps the orders in which `thread`'s call has `result`. If there is none, gives the results
    /// that it could have had.
    pub fn finish(&mut self, thread: usize, result: i64) -> Result<(), BTreeSet<i64>> {
        let mut others = BTreeSet::new();
        for mut history in self.run_until(thread) {
            match history.results[thread].take() {
                Some(found) if found == result => _ = self.possible.insert(history),
                other => others.extend(other),
            }
        }
        self.under_way[thread] = None;
        if self.possible.is_empty() {
            return Err(others);
        }
        Ok(())
    }

    /// If no call is under way, keeps the orders that lead to `balances`. If there is none, gives
    /// balances that would be right.
    pub fn audit(&mut self, balances: &[i64]) -> Result<(), Vec<i64>> {
        if self.under_way.iter().any(Option::is_some) {
            return Ok(());
        }
        let right = self.balances().to_vec();
        self.possible.retain(|history| history.balances == balances);
        if self.possible.is_empty() {
            return Err(right);
        }
        Ok(())
    }

    /// The balances after one of the orders.
    pub fn balances(&self) -> &[i64] {
        &self
            .possible
            .first()
            .expect("the run ends with the last order")
            .balances
    }

    /// Takes the histories out, and lets the calls under way take effect in every order, as far as
    /// that of `thread`. The others can as well take effect later.
    fn run_until(&mut self, thread: usize) -> BTreeSet<History> {
        let mut seen = std::mem::take(&mut self.possible);
        let mut open: Vec<_> = seen.iter().cloned().collect();
        while let Some(history) = open.pop() {
            if history.results[thread].is_some() {
                continue;
            }
            for (next, operation) in self.under_way.iter().enumerate() {
                if let (Some(operation), None) = (operation, history.results[next]) {
                    let mut longer = history.clone();
                    longer.results[next] = Some(operation.apply(&mut longer.balances));
                    if seen.insert(longer.clone()) {
                        open.push(longer);
                    }
                }
            }
        }
        seen
    }
}
