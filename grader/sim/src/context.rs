//! The run that this real thread is in, and the coroutine of it that is running.

use std::{
    cell::{Cell, RefCell},
    ptr::NonNull,
    rc::Rc,
    sync::atomic::{AtomicU64, Ordering::Relaxed},
};

use corosensei::Yielder;

use crate::{Machine, Op, Outcome};

/// This many ticks are as much work as one step.
const TICKS_PER_STEP: u64 = 16;

/// The running coroutine's way back to the scheduler.
#[derive(Clone, Copy)]
pub(crate) struct Exit {
    pub yielder: NonNull<Yielder<Outcome, Op>>,
    /// A step below this address is too near the end of the stack.
    pub stack_floor: usize,
    /// Mirrors the thread's own flag, for the allocator.
    pub in_answer: bool,
}

thread_local! {
    pub(crate) static MACHINE: RefCell<Option<Rc<RefCell<Machine>>>> = const { RefCell::new(None) };
    /// The current run, and whether it keeps a trace.
    pub(crate) static RUN: Cell<Option<(u64, bool)>> = const { Cell::new(None) };
    pub(crate) static EXIT: Cell<Option<Exit>> = const { Cell::new(None) };
    pub(crate) static TICKS: Cell<u64> = const { Cell::new(0) };
}

pub(crate) static HEARTBEAT: AtomicU64 = AtomicU64::new(0);

pub(crate) const OUTSIDE: &str =
    "the machine works only while the grader runs it: use `cargo xtask grade`";

/// Counts a step, and gives its work: its own, and that of the ticks before it.
#[inline]
pub(crate) fn count_step() -> u64 {
    let work = 1 + TICKS.replace(0) / TICKS_PER_STEP;
    HEARTBEAT.store(HEARTBEAT.load(Relaxed).wrapping_add(work), Relaxed);
    work
}

#[inline]
pub(crate) fn with_machine<R>(change: impl FnOnce(&mut Machine) -> R) -> R {
    MACHINE.with_borrow(|machine| change(&mut machine.as_ref().expect(OUTSIDE).borrow_mut()))
}

#[inline]
pub(crate) fn is_inside() -> bool {
    EXIT.get().is_some()
}

#[inline]
pub(crate) fn is_in_answer() -> bool {
    EXIT.get().is_some_and(|exit| exit.in_answer)
}

pub(crate) fn current_run() -> Option<u64> {
    RUN.get().map(|(run, _)| run)
}

#[inline]
pub(crate) fn is_tracing() -> bool {
    RUN.get().is_some_and(|(_, tracing)| tracing)
}

pub(crate) fn thread_name(thread: usize) -> Option<&'static str> {
    current_run()?;
    with_machine(|machine| machine.config.threads.get(thread).map(|thread| thread.name))
}
