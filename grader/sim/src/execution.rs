//! One run: the coroutines that are its threads, and the world that they share.

mod strands;

use std::{
    cell::{Ref, RefCell, RefMut, UnsafeCell},
    rc::Rc,
    sync::atomic::Ordering::Relaxed,
};

use crate::{
    Config, Machine, Outcome, SETUP, Trace, echo,
    ids::SLOTS,
    inside::{HEARTBEAT, MACHINE, RUN},
    panics,
};
use strands::Strand;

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
