//! The account is free again before the total knows of the withdrawal.
//! fails: wrong-result; keeps some marks

use machine::sync::Mutex;

use crate::{Account, Bank};

pub struct BankTransfer {
    accounts: Vec<Mutex<Account>>,
    total: Mutex<i64>,
}

fn debit(account: &Account, amount: i64) -> bool {
    let balance = account.balance();
    if balance < amount {
        return false;
    }
    account.set_balance(balance - amount);
    true
}

impl Bank for BankTransfer {
    fn new(accounts: Vec<Account>) -> Self {
        Self {
            total: Mutex::new(accounts.iter().map(Account::balance).sum()),
            accounts: accounts.into_iter().map(Mutex::new).collect(),
        }
    }

    fn withdraw(&self, account: usize, amount: i64) -> bool {
        let is_covered = debit(&self.accounts[account].lock(), amount);
        if is_covered {
            *self.total.lock() -= amount;
        }
        is_covered
    }

    fn transfer(&self, from: usize, to: usize, amount: i64) -> bool {
        if from == to {
            return true;
        }
        let first = self.accounts[from.min(to)].lock();
        let second = self.accounts[from.max(to)].lock();
        let (payer, payee) = if from < to {
            (first, second)
        } else {
            (second, first)
        };
        let is_covered = debit(&payer, amount);
        if is_covered {
            payee.set_balance(payee.balance() + amount);
        }
        is_covered
    }

    fn total(&self) -> i64 {
        *self.total.lock()
    }
}
