//! Each CPU counts the locks that it holds, and the last release restores its interrupts.

use machine::atomic::AtomicBool;
use machine::atomic::Ordering::{Acquire, Release};
use machine::{Global, Shared, hint, interrupts, thread};

use crate::Lock;

#[derive(Default)]
struct Nesting {
    depth: usize,
    outermost: interrupts::State,
}

static NESTING: Global<[Shared<Nesting>; thread::MAX]> = Global::new(Default::default);

pub struct IrqSpinLock {
    locked: AtomicBool,
}

impl Lock for IrqSpinLock {
    fn new() -> Self {
        Self {
            locked: AtomicBool::new(false),
        }
    }

    fn acquire(&self) {
        let before = interrupts::disable();
        NESTING[thread::current().index()].with_mut(|nesting| {
            if nesting.depth == 0 {
                nesting.outermost = before;
            }
            nesting.depth += 1;
        });
        while self.locked.swap(true, Acquire) {
            hint::spin_loop();
        }
    }

    fn release(&self) {
        self.locked.store(false, Release);
        let last = NESTING[thread::current().index()].with_mut(|nesting| {
            nesting.depth -= 1;
            (nesting.depth == 0).then_some(nesting.outermost)
        });
        if let Some(before) = last {
            interrupts::restore(before);
        }
    }
}
