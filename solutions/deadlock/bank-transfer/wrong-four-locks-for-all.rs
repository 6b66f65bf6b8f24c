//! Accounts four apart share a lock.
//! fails: needless-wait; keeps some marks

use machine::sync::RawMutex;

use crate::{Account, Bank};

pub struct BankTransfer {
    accounts: Vec<Account>,
    locks: Vec<RawMutex>,
}

impl BankTransfer {
    fn holding<T>(&self, mut numbers: Vec<usize>, work: impl FnOnce() -> T) -> T {
        numbers.iter_mut().for_each(|number| *number %= 4);
        numbers.sort_by(|a, b| b.cmp(a));
        numbers.dedup();
        numbers.iter().for_each(|&it| self.locks[it].acquire());
        let result = work();
        numbers.iter().for_each(|&it| self.locks[it].release());
        result
    }

    /// Goes below 0 for a moment, where nobody can see it.
    fn add(&self, number: usize, amount: i64) -> bool {
        let account = &self.accounts[number];
        account.set_balance(account.balance() + amount);
        let is_covered = account.balance() >= 0;
        if !is_covered {
            account.set_balance(account.balance() - amount);
        }
        is_covered
    }
}

impl Bank for BankTransfer {
    fn new(accounts: Vec<Account>) -> Self {
        let locks = accounts.iter().map(|_| RawMutex::new()).collect();
        Self { accounts, locks }
    }

    fn withdraw(&self, account: usize, amount: i64) -> bool {
        self.holding(vec![account], || self.add(account, -amount))
    }

    fn transfer(&self, from: usize, to: usize, amount: i64) -> bool {
        self.holding(vec![from, to], || {
            self.add(from, -amount) && self.add(to, amount)
        })
    }

    fn total(&self) -> i64 {
        let all = (0..self.accounts.len()).collect();
        self.holding(all, || self.accounts.iter().map(|it| it.balance()).sum())
    }
}
