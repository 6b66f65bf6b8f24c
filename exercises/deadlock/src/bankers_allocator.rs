//! Task `bankers-allocator`. Read it with `cargo xtask show bankers-allocator`, and grade it with
//! `cargo xtask grade bankers-allocator`.

// Delete this line once you use the imports and the arguments.
#![allow(unused_imports, unused_variables)]

use machine::sync::{Condvar, Mutex};

use crate::Allocator;

pub struct BankersAllocator {
    // Your fields go here.
}

impl Allocator for BankersAllocator {
    fn new(units: &[usize], claims: &[Vec<usize>]) -> Self {
        todo!()
    }

    fn request(&self, client: usize, amounts: &[usize]) {
        todo!()
    }

    fn release(&self, client: usize, amounts: &[usize]) {
        todo!()
    }
}
