//! The whole state of a run, and what one step does to it.

mod accounts;
mod atomics;
pub(crate) mod counterfactual;
mod cpus;
mod plain;
mod recording;
mod seq_cst;
mod sight;
mod state;
mod waiting;

use std::sync::atomic::{AtomicU64, Ordering};

use synclab_protocol::Block;

use crate::{
    Action, Blueprint, Config, Fault, ObjectId, Op, Outcome, SETUP, Site, Status, Trace,
    causality::View,
    change::Counterfactual,
    cpu::Cpu,
    ids::SLOTS,
    mix,
    object::{Content, Object, State},
    op::observation,
    thread::Thread,
};

/// The state of a run.
#[derive(Debug)]
pub struct Machine {
    pub(crate) config: std::rc::Rc<Config>,
    /// Unique in the process, so that an object can tell one run from the next.
    pub(crate) run: u64,
    pub(crate) threads: [Thread; SLOTS],
    pub(crate) objects: Vec<Object>,
    cpus: Vec<Cpu>,
    /// Without one, every ready thread can run.
    has_shared_cpu: bool,
    /// Whether accesses can be stale, or land out of order.
    is_weak: bool,
    has_weak_ordering: bool,
    has_forgotten: bool,
    /// Whether the last step changed something that another thread can see.
    has_changed: bool,
    spurious_left: u32,
    stage: u32,
    counterfactual: Counterfactual,
    /// The thread whose code runs.
    pub(crate) current: usize,
    pub(crate) fault: Option<Fault>,
    pub(crate) trace: Option<Trace>,
    /// Lines and bytes printed so far.
    pub(crate) printed: (usize, usize),
}

impl Machine {
    #[inline]
    pub(crate) fn new(config: std::rc::Rc<Config>, tracing: bool) -> Self {
        static RUNS: AtomicU64 = AtomicU64::new(1);
        let mut threads: [Thread; SLOTS] = Default::default();
        for (index, thread) in threads.iter_mut().enumerate() {
            thread.history = index as u64;
            thread.priority = config
                .threads
                .get(index)
                .map_or(0, |thread| thread.priority);
        }
        let cpus = Cpu::all(&config);
        Self {
            run: RUNS.fetch_add(1, Ordering::Relaxed),
            threads,
            objects: Vec::new(),
            has_shared_cpu: cpus.iter().any(|cpu| cpu.threads.len() > 1),
            cpus,
            is_weak: config.weak_memory,
            has_weak_ordering: false,
            has_forgotten: false,
            has_changed: false,
            spurious_left: config.spurious,
            stage: 0,
            counterfactual: Counterfactual::new(&config.changes),
            current: SETUP,
            fault: None,
            trace: tracing.then(Trace::default),
            printed: (0, 0),
            config,
        }
    }

    /// The machine's shape.
    #[inline]
    pub fn config(&self) -> &Config {
        &self.config
    }

    /// Makes memory sequentially consistent, before any thread has run. That loses no outcome of a
    /// program in which no run [has a weak ordering](Self::has_weak_ordering).
    pub fn assume_seq_cst(&mut self) {
        self.is_weak = false;
    }

    /// Whether a step has used an ordering below `SeqCst`.
    pub fn has_weak_ordering(&self) -> bool {
        self.has_weak_ordering
    }

    /// Whether an access could have used a store that is too old for the machine to have kept.
    pub fn has_forgotten(&self) -> bool {
        self.has_forgotten
    }

    /// What ended the run early.
    pub fn fault(&self) -> Option<&Fault> {
        self.fault.as_ref()
    }

    /// Ends the run, unless it has ended already.
    pub fn fail(&mut self, fault: Fault) {
        self.fault.get_or_insert(fault);
    }

    /// `thread`'s next step, unless it has ended.
    #[inline]
    pub fn pending(&self, thread: usize) -> Option<Op> {
        self.threads[thread].pending
    }

    /// Whether `thread` can move, if it gets its CPU.
    #[inline]
    pub fn status(&self, thread: usize) -> Status {
        let thread = &self.threads[thread];
        match (thread.pending, thread.wait) {
            (None, _) => Status::Finished,
            (_, Some(wait)) => Status::Asleep(wait),
            (Some(op), None) => match (op.action, op.object) {
                (Action::Stage(stage), _) if stage > self.stage => Status::Paused,
                (Action::Lock, Some(mutex)) if self.objects[mutex.0].permits().free == 0 => {
                    Status::Blocked(mutex)
                }
                _ => Status::Ready,
            },
        }
    }

    /// In how many ways `thread`'s next step can go. Way 0 is the unsurprising one: the newest
    /// value, the longest sleeper, nothing spurious.
    #[inline]
    pub fn ways(&self, thread: usize) -> usize {
        match self.threads[thread].pending {
            Some(op) if op.action.is_atomic_access() => self.atomic_ways(thread, op),
            Some(op) => self.waiting_ways(op),
            None => 0,
        }
    }

    /// Whether no other thread can tell when `thread`'s next step happens. An access to a `Shared`
    /// counts: where its timing matters, it is a race in either order.
    #[inline]
    pub fn is_private(&self, thread: usize) -> bool {
        let Some(op) = self.threads[thread].pending else {
            return false;
        };
        if self.shuts_others_out(thread, op) {
            return false;
        }
        match op.action {
            Action::Fence(order) => order != Ordering::SeqCst || !self.is_weak,
            Action::Remark(interleaves) => !interleaves,
            Action::Read | Action::Write(_) | Action::Print | Action::Yield => true,
            Action::Resume | Action::Interrupts(_) => true,
            Action::Return(_) | Action::Stage(_) | Action::Leave => true,
            _ => false,
        }
    }

    /// Whether `op` keeps other threads from running after it.
    #[inline]
    pub fn shuts_others_out(&self, thread: usize, op: Op) -> bool {
        let takes_cpu = match op.action {
            Action::Interrupts(on) => !on,
            _ => self.threads[thread].interrupts_off && !self.holds_cpu(thread),
        };
        takes_cpu && self.shares_cpu(thread) || self.starts_join(op)
    }

    /// Whether `object` is a binary semaphore that was signalled while open.
    pub fn lost_a_signal(&self, object: ObjectId) -> bool {
        matches!(&self.objects[object.0].state, State::Permits(permits) if permits.lost_a_signal)
    }

    /// Lets the threads that wait for the next stage go on. `false` if none does.
    pub fn open_stage(&mut self) -> bool {
        let awaited = self
            .threads
            .iter()
            .filter_map(|thread| match thread.pending?.action {
                Action::Stage(stage) if stage > self.stage => Some(stage),
                _ => None,
            });
        let Some(stage) = awaited.min() else {
            return false;
        };
        self.stage = stage;
        // A stage begins long after the one before it, so every store has become visible. That
        // orders nothing, though: the clocks stay apart, and races still show.
        if self.is_weak {
            let mut all = View::default();
            self.threads
                .iter()
                .for_each(|thread| all.join(&thread.known.view));
            self.threads
                .iter_mut()
                .for_each(|thread| thread.known.view.join(&all));
        }
        true
    }

    /// Whether no thread waits for a later stage.
    pub fn is_last_stage(&self) -> bool {
        (0..self.config.threads.len()).all(|thread| self.status(thread) != Status::Paused)
    }

    /// The stage that the scenario has reached.
    pub fn stage(&self) -> u32 {
        self.stage
    }

    /// A name for `object` that is the same in every run, if it is part of the world as that was built.
    #[inline]
    pub fn name(&self, object: ObjectId) -> Option<u64> {
        let object = &self.objects[object.0];
        object.is_named.then_some(object.identity)
    }

    pub(crate) fn register(
        &mut self,
        blueprint: Blueprint,
        name: Option<u64>,
        [created, used]: [Site; 2],
    ) -> ObjectId {
        // Another object can take an earlier one's place in memory.
        let name = name.filter(|&name| self.objects.iter().all(|it| it.identity != name));
        let user = &mut self.threads[self.current];
        user.objects_used += u64::from(name.is_none());
        self.objects.push(Object {
            blueprint,
            identity: name.unwrap_or(mix(user.history, user.objects_used)),
            is_named: name.is_some() || self.current == SETUP,
            created,
            first_used: used,
            sleepers: Vec::new(),
            content: Content::default(),
            state: State::new(blueprint, created),
        });
        ObjectId(self.objects.len() - 1)
    }

    /// Takes `thread`'s next step. `None` if it ended the run.
    pub(crate) fn apply(&mut self, thread: usize, way: usize) -> Option<Outcome> {
        let op = self.threads[thread].pending?;
        self.current = thread;
        self.has_weak_ordering |= op.action.is_weakly_ordered();
        let before = self.footprint(thread, op);
        let mut fault = self.forbids(thread, op);
        self.take_cpu(thread);
        let mut outcome = Outcome::default();
        match op.action {
            _ if fault.is_some() => {}
            Action::Fence(order) => self.fence(thread, order),
            action if action.is_atomic_access() => outcome = self.access_atomic(thread, op, way),
            Action::Read | Action::Write(_) => match self.access_plain(thread, op) {
                Ok(value) => outcome.value = value,
                Err(race) => fault = Some(race),
            },
            _ => {
                outcome = self.wait_or_wake(thread, op, way);
                fault = self.control_cpu(thread, op, &mut outcome);
            }
        }
        self.spurious_left -= u32::from(outcome.spurious);
        if !self.config.changes.is_empty() {
            self.apply_changes(thread, op, &outcome);
        }
        self.leave_cpu(thread, op, &outcome);
        self.has_changed =
            outcome.slept || !outcome.woken.is_empty() || before != self.footprint(thread, op);
        self.account(thread, op.action, observation(op, &outcome));
        self.record(thread, op, outcome);
        match fault {
            Some(fault) => self.fail(fault),
            None => return Some(outcome),
        }
        None
    }

    #[inline]
    fn forbids(&self, thread: usize, op: Op) -> Option<Fault> {
        let uses = self
            .config
            .uses
            .as_ref()
            .filter(|_| self.threads[thread].in_answer)?;
        let of_object = || self.objects[op.object?.0].blueprint.block();
        let block = op.action.block().or_else(of_object)?;
        let allowed = uses.iter().any(|&used| match used {
            Block::Atomics => op.action.ordering().is_some(),
            Block::RelaxedAtomics => op.action.is_relaxed_access(),
            _ => used == block,
        });
        (!allowed).then(|| Fault::Forbidden {
            action: op.action,
            block: block.description(),
            site: op.site,
        })
    }
}

/// The object of an action that always has one.
fn target(op: Op) -> ObjectId {
    op.object.expect("the action has an object")
}
