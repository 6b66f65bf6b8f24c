//! Task `bank-transfer`. Read it with `cargo xtask show bank-transfer`, and grade it with
//! `cargo xtask grade bank-transfer`.

// Delete this line once you use the imports and the arguments.
#![allow(unused_imports, unused_variables)]

use machine::sync::{Mutex, RawMutex};

use crate::{Account, Bank};

pub struct BankTransfer {
    // Your fields go here.
}

impl Bank for BankTransfer {
    fn new(accounts: Vec<Account>) -> Self {
        todo!()
    }

    fn withdraw(&self, account: usize, amount: i64) -> bool {
        todo!()
    }

    fn transfer(&self, from: usize, to: usize, amount: i64) -> bool {
        todo!()
    }

    fn total(&self) -> i64 {
        todo!()
    }
}
