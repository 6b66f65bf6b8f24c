//! Task `irq-spin-lock`. Read it with `cargo xtask show irq-spin-lock`, and grade it with
//! `cargo xtask grade irq-spin-lock`.

// Delete this line once you use the imports.
#![allow(unused_imports)]

use machine::atomic::{AtomicBool, Ordering};
use machine::{Shared, interrupts};

use crate::Lock;

pub struct IrqSpinLock {
    // Your fields go here.
}

impl Lock for IrqSpinLock {
    fn new() -> Self {
        todo!()
    }

    fn acquire(&self) {
        todo!()
    }

    fn release(&self) {
        todo!()
    }
}
