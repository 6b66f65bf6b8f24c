//! Only the holder of a gate ever waits for a second lock.

use machine::sync::Mutex;

use crate::{Account, Bank};

pub struct BankTransfer {
    accounts: Vec<Mutex<Account>>,
    gate: Mutex<()>,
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
            gate: Mutex::new(()),
        }
    }

    fn withdraw(&self, account: usize, amount: i64) -> bool {
        debit(&self.accounts[account].lock(), amount)
    }

    fn transfer(&self, from: usize, to: usize, amount: i64) -> bool {
        if from == to {
            return true;
        }
        let gate = self.gate.lock();
        let payer = self.accounts[from].lock();
        let payee = self.accounts[to].lock();
        drop(gate);
        let is_covered = debit(&payer, amount);
        if is_covered {
            payee.set_balance(payee.balance() + amount);
        }
        is_covered
    }

    fn total(&self) -> i64 {
        let _gate = self.gate.lock();
        let all: Vec<_> = self.accounts.iter().map(|account| account.lock()).collect();
        all.iter().map(|account| account.balance()).sum()
    }
}
