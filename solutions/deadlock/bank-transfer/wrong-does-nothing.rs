//! No money moves.
//! fails: wrong-result

use crate::{Account, Bank};

pub struct BankTransfer;

impl Bank for BankTransfer {
    fn new(_: Vec<Account>) -> Self {
        Self
    }

    fn withdraw(&self, _: usize, _: i64) -> bool {
        false
    }

    fn transfer(&self, _: usize, _: usize, _: i64) -> bool {
        false
    }

    fn total(&self) -> i64 {
        0
    }
}
