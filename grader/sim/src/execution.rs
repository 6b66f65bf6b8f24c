//! One run: the coroutines that are its threads, and the world that they share.

use std::{
    cell::{Ref, RefCell, RefMut, UnsafeCell},
    ptr::NonNull,
    rc::Rc,
    sync::atomic::Ordering::Relaxed,
};

use corosensei::{
    Coroutine, CoroutineResult,
    stack::{DefaultStack, Stack},
};
use synclab_report::{FailureKind, Limit};

use crate::{
    Action, Config, Fault, Machine, Op, Outcome, Panic, SETUP, Status, Trace, Violation, echo,
    ids::SLOTS,
    inside::{self, EXIT, Exit, HEARTBEAT, MACHINE, RUN},
    panics,
};

/// What each thread may use, and a reserve for the machine's own frames and for panics.
const STACK_BYTES: usize = 1 << 20;
const STACK_RESERVE: usize = 128 << 10;

/// Steps for building or dropping the world, or for the drops of one panic.
const MAX_SOLO_STEPS: usize = 100_000;

thread_local! {
    /// Mapping a stack costs more than a whole run, so stacks are kept.
    static STACKS: RefCell<Vec<DefaultStack>> = const { RefCell::new(Vec::new()) };
}

/// Something that can be run again and again.
pub trait Program {
    /// The machine that it runs on.
    fn config(&self) -> Rc<Config>;

    /// Builds what the threads share. This runs on the machine, before any of them.
    fn setup(&self) -> Box<dyn World + '_>;
}

/// What the threads of one run share.
pub trait World {
    /// The whole life of one thread.
    fn run(&self, thread: usize);
}

type Strand = Coroutine<Outcome, Op, Result<(), Panic>, DefaultStack>;

/// One run of a [`Program`]. A real thread can have only one at a time.
///
/// A run can be dropped at any point. Its threads are then abandoned and not unwound: that is much
/// faster, and no `Drop` of the student's runs at a moment that the machine could not produce.
pub struct Execution<'p> {
    machine: Rc<RefCell<Machine>>,
    strands: [Option<Strand>; SLOTS],
    /// Only [`SETUP`] changes it, and only while no other strand exists.
    world: Rc<UnsafeCell<Option<Box<dyn World + 'p>>>>,
    work: u64,
}

impl<'p> Execution<'p> {
    /// Builds the world, and brings each thread to its first step.
    pub fn new(program: &'p dyn Program, tracing: bool) -> Self {
        panics::install_hook();
        let config = program.config();
        let threads = config.threads.len();
        let machine = Machine::new(config, tracing);
        let earlier = RUN.replace(Some((machine.run, tracing)));
        assert!(earlier.is_none(), "the previous run is still alive");
        let machine = Rc::new(RefCell::new(machine));
        MACHINE.set(Some(Rc::clone(&machine)));
        let mut run = Self {
            machine,
            strands: Default::default(),
            world: Rc::default(),
            work: 0,
        };

        let world = run.world.get();
        run.run_alone(move || {
            let built = program.setup();
            // SAFETY: no other strand exists yet, and `run` keeps the cell alive.
            unsafe { *world = Some(built) };
        });
        // SAFETY: `tear_down` ends every strand before it touches the world.
        if let Some(world) = unsafe { &*world } {
            let known = run.machine().threads[SETUP].known.clone();
            for thread in 0..threads {
                run.machine_mut().threads[thread].known = known.clone();
                run.spawn(thread, move || world.run(thread));
            }
        }
        run
    }

    /// The state of the run.
    pub fn machine(&self) -> Ref<'_, Machine> {
        self.machine.borrow()
    }

    /// The state of the run, to change.
    pub fn machine_mut(&mut self) -> RefMut<'_, Machine> {
        self.machine.borrow_mut()
    }

    /// The steps taken so far, with loop passes counted as fractions of one.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Changes with every step of any run in the process, for a watchdog to look at.
    pub fn heartbeat() -> u64 {
        HEARTBEAT.load(Relaxed)
    }

    /// Takes the next step of `thread`, which is runnable, in one of its [ways](Machine::ways).
    pub fn step(&mut self, thread: usize, way: usize) -> Outcome {
        let Some(outcome) = self.machine_mut().apply(thread, way) else {
            return Outcome::default();
        };
        self.go_on(thread, outcome);
        outcome
    }

    /// Takes the next step of `thread` in way 0, and then up to `work` of its repeated steps that
    /// change nothing. Those leave no trace, history or cost, so this is only for a run that will
    /// be thrown away, and in which no other thread moves again.
    pub fn step_and_spin(&mut self, thread: usize, work: u64) {
        let mut machine = self.machine_mut();
        let Some(op) = machine.pending(thread) else {
            return;
        };
        let value = |machine: &Machine| op.object.map(|object| machine.summary(object));
        let before = value(&machine);
        let Some(outcome) = machine.apply(thread, 0) else {
            return;
        };
        match echo::is_echoable(op.action) && value(&machine) == before {
            true => echo::remember(op, outcome),
            false => echo::forget(),
        }
        drop(machine);
        self.work += echo::allow(work, || self.go_on(thread, outcome));
    }

    /// Takes the next step of `thread` again and again, for up to `work`, while the thread asks for
    /// it. It must be an atomic access that changes nothing, in a run with no trace. Gives how often.
    pub fn repeat_step(&mut self, thread: usize, work: u64) -> u64 {
        let before = echo::count();
        self.step_and_spin(thread, work);
        echo::forget();
        let echoes = echo::count() - before;
        self.machine_mut().account_repeats(thread, echoes);
        1 + echoes
    }

    /// Drops the world. A fault in that counts only if every thread had finished, since a `Drop`
    /// may rightly object to a world that is still in use.
    pub fn tear_down(&mut self) {
        (0..SLOTS).for_each(|thread| self.retire(thread));
        // SAFETY: no strand is left that could refer to the world.
        let Some(world) = (unsafe { &mut *self.world.get() }).take() else {
            return;
        };
        let mut machine = self.machine_mut();
        let is_tidy = machine.fault.is_none()
            && machine
                .threads
                .iter()
                .all(|thread| thread.pending.is_none());
        let (fault, events) = (machine.fault.take(), machine.next_event());
        let (threads, setup) = machine.threads.split_at_mut(SETUP);
        threads
            .iter()
            .for_each(|thread| setup[0].known.join(&thread.known));
        drop(machine);

        self.run_alone(move || drop(world));
        if !is_tidy {
            let mut machine = self.machine_mut();
            machine.fault = fault;
            machine.discard_events(events);
        }
    }

    /// Drops the trace, and keeps none from here on.
    pub fn stop_tracing(&mut self) {
        let mut machine = self.machine_mut();
        machine.trace = None;
        RUN.set(Some((machine.run, false)));
    }

    /// Ends the run, and gives its trace.
    pub fn into_trace(mut self) -> Trace {
        self.tear_down();
        self.machine_mut().take_trace()
    }

    fn run_alone(&mut self, body: impl FnOnce()) {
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
                .is_some_and(|op| op.action == Action::Halt);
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
    fn go_on(&mut self, thread: usize, outcome: Outcome) {
        self.resume(thread, outcome);
        if panics::is_unwinding() {
            self.run_on(thread, |_| false);
            if let Some(panic) = panics::take_unwinding() {
                self.blame(thread, panic);
            }
        }
    }

    fn spawn(&mut self, thread: usize, body: impl FnOnce()) {
        let stack = STACKS.with_borrow_mut(Vec::pop).unwrap_or_else(|| {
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
        self.work += inside::count_step();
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

    fn retire(&mut self, thread: usize) {
        if let Some(mut strand) = self.strands[thread].take() {
            // SAFETY: this leaks what is on the stack. Answers and checks are safe Rust with no
            // scoped threads or pinned values, so nothing relies on those drops.
            unsafe { strand.force_reset() };
            STACKS.with_borrow_mut(|stacks| stacks.push(strand.into_stack()));
        }
    }
}

impl Drop for Execution<'_> {
    fn drop(&mut self) {
        self.tear_down();
        panics::take_unwinding();
        echo::forget();
        RUN.set(None);
        MACHINE.set(None);
    }
}
