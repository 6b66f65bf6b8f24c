//! The accounts that a [`Bank`](crate::Bank) is given.

use std::{
    fmt,
    sync::{Arc, Mutex, MutexGuard},
};

use machine::Shared;
use synclab_checks::{Who, scene};

/// The record of one account's money.
///
/// It does no locking: like a [`Shared`], it needs a lock around every use. Think of it as a record
/// on a disk, where one read or write can take a long time.
pub struct Account {
    number: usize,
    balance: Shared<i64>,
    disk: Disk,
}

impl Account {
    /// Reads how much the account holds.
    #[track_caller]
    pub fn balance(&self) -> i64 {
        self.disk.seek(self.number);
        self.balance.get()
    }

    /// Writes how much the account holds.
    #[track_caller]
    pub fn set_balance(&self, balance: i64) {
        self.disk.seek(self.number);
        self.balance.set(balance);
        self.disk.state().balances[self.number] = balance;
    }
}

/// Only the number, so that printing a bank reads no account.
impl fmt::Debug for Account {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Account({})", self.number)
    }
}

/// The checks' side of the accounts. It is outside the machine, so using it is no step.
#[derive(Clone)]
pub struct Disk(Arc<Mutex<State>>);

struct State {
    balances: Vec<i64>,
    slow_for: Option<Who>,
    /// The stage that the last slow access waited for.
    stage: u32,
}

impl Disk {
    pub fn with_accounts(balances: &[i64]) -> (Self, Vec<Account>) {
        let disk = Self(Arc::new(Mutex::new(State {
            balances: balances.into(),
            slow_for: None,
            stage: 0,
        })));
        let account = |(number, &balance)| Account {
            number,
            balance: scene::shared("account", balance),
            disk: disk.clone(),
        };
        let accounts = balances.iter().enumerate().map(account).collect();
        (disk, accounts)
    }

    pub fn balances(&self) -> Vec<i64> {
        self.state().balances.clone()
    }

    /// Makes the nth access of `who` last until stage 2n. The odd stages fall in the middle of one.
    pub fn slow_down(&self, who: Who) {
        self.state().slow_for = Some(who);
    }

    #[track_caller]
    fn seek(&self, account: usize) {
        let who = scene::who();
        let mut state = self.state();
        if state.slow_for == Some(who) {
            state.stage += 2;
            let stage = state.stage;
            drop(state);
            scene::remark(format_args!("takes a long time over account {account}"));
            scene::pause_until(stage);
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().expect("nothing panics while it is locked")
    }
}
