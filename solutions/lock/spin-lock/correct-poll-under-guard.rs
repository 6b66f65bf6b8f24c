//! It takes a guard, looks at a plain flag, and drops the guard, over and over.

use machine::Shared;
use machine::atomic::{AtomicBool, Ordering};

use crate::Lock;

pub struct SpinLock {
    guard: AtomicBool,
    state: Shared<State>,
}

struct State {
    held: bool,
}

impl Lock for SpinLock {
    fn new() -> Self {
        Self {
            guard: AtomicBool::new(false),
            state: Shared::new(State { held: false }),
        }
    }

    fn acquire(&self) {
        loop {
            while self.guard.swap(true, Ordering::Acquire) {}
            let was_held = self
                .state
                .with_mut(|state| std::mem::replace(&mut state.held, true));
            self.guard.store(false, Ordering::Release);
            if !was_held {
                return;
            }
        }
    }

    fn release(&self) {
        while self.guard.swap(true, Ordering::Acquire) {}
        self.state.with_mut(|state| state.held = false);
        self.guard.store(false, Ordering::Release);
    }
}
