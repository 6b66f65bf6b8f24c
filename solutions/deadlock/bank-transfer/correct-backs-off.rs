//! Gives the first lock back if the second is taken.

use machine::sync::Mutex;
use machine::thread;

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
        debit(&self.accounts[account].lock(), amount)
    }

    fn transfer(&self, from: usize, to: usize, amount: i64) -> bool {
        if from == to {
            return true;
        }
        let (payer, payee) = loop {
            let payer = self.accounts[from].lock();
            if let Some(payee) = self.accounts[to].try_lock() {
                break (payer, payee);
            }
            drop(payer);
            thread::yield_now();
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
