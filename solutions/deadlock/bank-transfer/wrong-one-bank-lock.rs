//! Every call waits for every other.
//! fails: needless-wait; keeps some marks

use machine::sync::Mutex;

use crate::{Account, Bank};

pub struct BankTransfer {
    accounts: Mutex<Vec<Account>>,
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
            accounts: Mutex::new(accounts),
        }
    }

    fn withdraw(&self, account: usize, amount: i64) -> bool {
        debit(&self.accounts.lock()[account], amount)
    }

    fn transfer(&self, from: usize, to: usize, amount: i64) -> bool {
        let accounts = self.accounts.lock();
        let is_covered = debit(&accounts[from], amount);
        if is_covered {
            accounts[to].set_balance(accounts[to].balance() + amount);
        }
        is_covered
    }

    fn total(&self) -> i64 {
        self.accounts
            .lock()
            .iter()
            .map(|account| account.balance())
            .sum()
    }
}
