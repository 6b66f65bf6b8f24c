//! One run: the coroutines that are its threads, and the world that they share.

mod spin;
mod strands;

use std::{
    cell::{Ref, RefCell, RefMut, UnsafeCell},
    rc::Rc,
    sync::{MutexGuard, atomic::Ordering::Relaxed},
};

use corosensei::{Coroutine, stack::DefaultStack};

use crate::{
    Config, Machine, Op, Outcome, Panic, SETUP, Trace,
    context::{HEARTBEAT, MACHINE, RUN},
    heap,
    ids::SLOTS,
    panics,
};
pub use spin::Spin;

type Strand = Coroutine<Outcome, Op, Result<(), Panic>, DefaultStack>;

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
    /// The steps that were answered from memory.
    recalled: u64,
    _heap: Option<MutexGuard<'static, ()>>,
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
            recalled: 0,
            _heap: heap::begin_run(),
        };

        let world = run.world.get();
        run.run_alone(move || {
            let built = program.setup();
            // SAFETY: no other strand exists yet, and `run` keeps the cell alive.
            unsafe { *world = Some(built) };
        });
        heap::end_setup();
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
    #[inline]
    pub fn machine(&self) -> Ref<'_, Machine> {
        self.machine.borrow()
    }

    /// The state of the run, to change.
    #[inline]
    pub fn machine_mut(&mut self) -> RefMut<'_, Machine> {
        self.machine.borrow_mut()
    }

    /// The steps taken so far, with loop passes counted as fractions of one.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// The same, with each step weighed by the time that it takes.
    pub fn cost(&self) -> u64 {
        self.work - self.recalled / 4 * 3
    }

    /// The work of all runs in the process, for a watchdog to look at.
    pub fn heartbeat() -> u64 {
        HEARTBEAT.load(Relaxed)
    }

    /// Takes the next step of `thread`, which is runnable, in one of its [ways](Machine::ways).
    #[inline]
    pub fn step(&mut self, thread: usize, way: usize) -> Outcome {
        let Some(outcome) = self.machine_mut().apply(thread, way) else {
            return Outcome::default();
        };
        self.go_on(thread, outcome);
        outcome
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
}

impl Drop for Execution<'_> {
    fn drop(&mut self) {
        self.tear_down();
        panics::take_unwinding();
        RUN.set(None);
        MACHINE.set(None);
    }
}
