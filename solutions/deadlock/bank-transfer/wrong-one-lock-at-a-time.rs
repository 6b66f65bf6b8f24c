//! The total is always right, but for a moment the money is in neither account.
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
        let account = self.accounts[account].lock();
        let is_covered = debit(&account, amount);
        if is_covered {
            *self.total.lock() -= amount;
        }
        is_covered
    }

    fn transfer(&self, from: usize, to: usize, amount: i64) -> bool {
        if from == to {
            return true;
        }
        let is_covered = debit(&self.accounts[from].lock(), amount);
        if is_covered {
            let payee = self.accounts[to].lock();
            payee.set_balance(payee.balance() + amount);
        }
        is_covered
    }

    fn total(&self) -> i64 {
        *self.total.lock()
    }
}
