//! Answers a spinning thread's repeated steps from memory, without leaving its coroutine.
//!
//! A step that changed nothing has the same outcome for as long as nothing else changes. That
//! makes it about ten times cheaper to find out whether a loop ever ends.

use std::cell::{Cell, RefCell};

use crate::{Action, Op, Outcome, inside};

/// A longer loop takes its other steps in the usual way.
const REMEMBERED: usize = 16;

thread_local! {
    static ECHOES: RefCell<Vec<(Op, Outcome)>> = const { RefCell::new(Vec::new()) };
    /// The work that echoes may still do. It is 0 except inside [`allow`].
    static ALLOWANCE: Cell<u64> = const { Cell::new(0) };
    static COUNT: Cell<u64> = const { Cell::new(0) };
}

/// Whether taking a step again is sure to change nothing, given that it left its object's value.
pub(crate) fn is_echoable(action: Action) -> bool {
    match action {
        Action::StoreConditional(..) => false,
        Action::Yield | Action::Fence(_) => true,
        _ => action.is_atomic_access(),
    }
}

pub(crate) fn remember(op: Op, outcome: Outcome) {
    ECHOES.with_borrow_mut(|echoes| {
        if echoes.len() < REMEMBERED {
            echoes.push((op, outcome));
        }
    });
}

pub(crate) fn forget() {
    ECHOES.with_borrow_mut(Vec::clear);
}

/// Runs `body` with echoes on for up to `work`, and gives the work that they did.
pub(crate) fn allow(work: u64, body: impl FnOnce()) -> u64 {
    ALLOWANCE.replace(work);
    body();
    work - ALLOWANCE.replace(0)
}

/// How many steps have been echoed on this real thread.
pub(crate) fn count() -> u64 {
    COUNT.get()
}

/// The outcome of `op`, if it need not be taken.
#[inline]
pub(crate) fn recall(op: &Op) -> Option<Outcome> {
    let allowance = ALLOWANCE.get();
    if allowance == 0 {
        return None;
    }
    let is_same = |known: &Op| {
        std::ptr::eq(known.site, op.site) && known.object == op.object && known.action == op.action
    };
    let outcome = ECHOES.with_borrow(|echoes| Some(echoes.iter().find(|it| is_same(&it.0))?.1))?;
    ALLOWANCE.replace(allowance.saturating_sub(inside::count_step()));
    COUNT.replace(COUNT.get() + 1);
    Some(outcome)
}
