//! Starts, resumes and ends the coroutines of a run.

use std::{cell::RefCell, ptr::NonNull};

use corosensei::{
    Coroutine, CoroutineResult,
    stack::{DefaultStack, Stack},
};
use synclab_report::{FailureKind, Limit};

use super::Execution;
use crate::{
    Action, Fault, Machine, Outcome, Panic, SETUP, Status, Violation,
    context::{self, EXIT, Exit},
    ids::SLOTS,
    inside, panics,
};

/// What each thread may use, and a reserve for the machine's own frames and for panics.
const STACK_BYTES: usize = 1 << 20;
const STACK_RESERVE: usize = 128 << 10;

/// Steps for building or dropping the world, or for the drops of one panic.
const MAX_SOLO_STEPS: usize = 100_000;

thread_local! {
    /// Mapping a stack costs more than a whole run, so stacks are kept. Each thread has its own, so
    /// that the addresses of its variables repeat.
    static STACKS: RefCell<[Option<DefaultStack>; SLOTS]> = const { RefCell::new([const { None }; SLOTS]) };
}

impl Execution<'_> {
    pub(super) fn run_alone(&mut self, body: impl FnOnce()) {
        self.spawn(SETUP, || inside::as_answer(true, body));
        self.run_on(SETUP, |machine| machine.fault.is_none());
        let mut machine = self.machine_mut();
        match machine.status(SETUP) {
            Status::Finished => {}
            Status::Ready => {
                let site = machine.pending(SETUP).map(|op| op.site);
                machine.fail(Fault::Limit(Limit::Steps, site));
            }
            _ => {
                let message = "`new` or `drop` waits, and no other thread exists to wake it";
                machine.fail(Fault::Violation(Violation::new(
                    FailureKind::Deadlock,
                    message,
                )));
            }
        }
        drop(machine);
        self.retire(SETUP);
    }

    fn run_on(&mut self, thread: usize, wanted: impl Fn(&Machine) -> bool) {
        for _ in 0..MAX_SOLO_STEPS {
            let mut machine = self.machine_mut();
            let halted = machine
                .pending(thread)
                .is_some_and(|op| matches!(op.action, Action::Halt));
            let goes_on = wanted(&machine) || panics::is_unwinding();
            if halted || machine.status(thread) != Status::Ready || !goes_on {
                return;
            }
            let Some(outcome) = machine.apply(thread, 0) else {
                return;
            };
            drop(machine);
            self.resume(thread, outcome);
        }
    }

    /// Rust counts panics per real thread, so no other strand may run until this one's is over.
    #[inline]
    pub(super) fn go_on(&mut self, thread: usize, outcome: Outcome) {
        self.resume(thread, outcome);
        if panics::is_unwinding() {
            self.run_on(thread, |_| false);
            if let Some(panic) = panics::take_unwinding() {
                self.blame(thread, panic);
            }
        }
    }

    pub(super) fn spawn(&mut self, thread: usize, body: impl FnOnce()) {
        let stack = STACKS.with_borrow_mut(|stacks| stacks[thread].take());
        let stack = stack.unwrap_or_else(|| {
            DefaultStack::new(STACK_BYTES + STACK_RESERVE).expect("there is memory for a stack")
        });
        let stack_floor = stack.limit().get() + STACK_RESERVE;
        // SAFETY: `body` borrows only the program and the world, and `retire` ends the strand
        // before either goes away.
        self.strands[thread] = Some(unsafe {
            Coroutine::with_stack_unchecked(stack, move |yielder, _| {
                EXIT.set(Some(Exit {
                    yielder: NonNull::from(yielder),
                    stack_floor,
                    in_answer: false,
                }));
                panics::catch(body)
            })
        });
        self.machine_mut().current = thread;
        self.resume(thread, Outcome::default());
    }

    fn resume(&mut self, thread: usize, outcome: Outcome) {
        let strand = self.strands[thread]
            .as_mut()
            .expect("the thread has not ended");
        let result = strand.resume(outcome);
        EXIT.replace(None);
        self.work += context::count_step();
        let mut machine = self.machine_mut();
        machine.threads[thread].pending = match result {
            CoroutineResult::Yield(op) => Some(op),
            CoroutineResult::Return(_) => {
                machine.release_cpu(thread);
                None
            }
        };
        if machine.is_tracing() {
            machine.complete_event();
        }
        drop(machine);
        if let CoroutineResult::Return(Err(panic)) = result {
            self.blame(thread, panic);
        }
    }

    fn blame(&mut self, thread: usize, panic: Panic) {
        let mut machine = self.machine_mut();
        let in_answer = machine.threads[thread].in_answer;
        machine.fail(if in_answer {
            Fault::Panic(thread, panic)
        } else {
            Fault::Harness(panic)
        });
    }

    pub(super) fn retire(&mut self, thread: usize) {
        if let Some(mut strand) = self.strands[thread].take() {
            // SAFETY: this leaks what is on the stack. Answers and checks are safe Rust with no
            // scoped threads or pinned values, so nothing relies on those drops.
            unsafe { strand.force_reset() };
            STACKS.with_borrow_mut(|stacks| stacks[thread] = Some(strand.into_stack()));
        }
    }
}
