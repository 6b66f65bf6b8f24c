//! Two cash machines can both pass the test before either pays out.
//! fails: wrong-result

use machine::sync::Mutex;

use crate::{Account, Bank};

pub struct BankTransfer {
    accounts: Vec<Mutex<Account>>,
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
            accounts: accounts.into_iter().map(Mutex::new).collect(),
        }
    }

    fn withdraw(&self, account: usize, amount: i64) -> bool {
        if self.accounts[account].lock().balance() < amount {
            return false;
        }
        let account = self.accounts[account].lock();
        account.set_balance(account.balance() - amount);
        true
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
        let all: Vec<_> = self.accounts.iter().map(|account| account.lock()).collect();
        all.iter().map(|account| account.balance()).sum()
    }
}
