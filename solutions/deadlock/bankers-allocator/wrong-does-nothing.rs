//! Every request returns at once.
//! fails: wrong-result

use crate::Allocator;

pub struct BankersAllocator;

impl Allocator for BankersAllocator {
    fn new(_: &[usize], _: &[Vec<usize>]) -> Self {
        Self
    }

    fn request(&self, _: usize, _: &[usize]) {}

    fn release(&self, _: usize, _: &[usize]) {}
}
