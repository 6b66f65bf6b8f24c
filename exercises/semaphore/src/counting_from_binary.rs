//! Task `counting-from-binary`. Read it with `cargo xtask show counting-from-binary`,
//! and grade it with `cargo xtask grade counting-from-binary`.

// Delete this line once you use the imports and the parameters.
#![allow(unused_imports, unused_variables)]

use machine::Shared;
use machine::sync::BinarySemaphore;

// The trait that you implement. Do not import the machine's type of the same name.
use crate::Semaphore;

pub struct CountingFromBinary {
    // Your fields go here.
}

impl Semaphore for CountingFromBinary {
    fn new(permits: usize) -> Self {
        todo!()
    }

    fn wait(&self) {
        todo!()
    }

    fn signal(&self) {
        todo!()
    }
}
