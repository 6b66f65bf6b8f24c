//! CPUs: the timer, the interrupt mask, handlers and priorities.
//!
//! The timer can fire before any step, so a CPU's ready threads of the highest priority can all
//! move. A thread that runs with interrupts off *holds* its CPU until it turns them on, sleeps,
//! yields or ends. That works as a lock, and orders memory as one does. The `SeqCst` operations
//! of one CPU are in the order in which it ran them.

use synclab_report::FailureKind;

use super::Machine;
use crate::{
    Action, Fault, Op, Outcome, Status, ThreadSet, Violation, causality::Causality, cpu::Cpu,
    digest_of,
};

impl Machine {
    /// The threads that can take a step.
    pub fn runnable(&self) -> ThreadSet {
        let threads = 0..self.config.threads.len();
        let mut runnable: ThreadSet = threads.filter(|&it| self.is_ready(it)).collect();
        if self.has_shared_cpu {
            for cpu in &self.cpus {
                runnable = runnable.minus(self.kept_off(cpu, runnable));
            }
        }
        self.unless_joined(runnable)
    }

    /// Whether `thread` is one of them.
    #[inline]
    pub fn is_runnable(&self, thread: usize) -> bool {
        match self.has_shared_cpu || self.counterfactual.joining.is_some() {
            true => self.runnable().contains(thread),
            false => self.is_ready(thread),
        }
    }

    #[inline]
    fn is_ready(&self, thread: usize) -> bool {
        matches!(self.status(thread), Status::Ready)
    }

    /// Those of the `ready` threads that `cpu` has, and does not let run.
    fn kept_off(&self, cpu: &Cpu, ready: ThreadSet) -> ThreadSet {
        let ready = ready.minus(ready.minus(cpu.threads));
        let is_blocked = |holder| matches!(self.status(holder), Status::Blocked(_));
        if let Some(holder) = cpu.holder.filter(|&it| !is_blocked(it)) {
            return ready.without(holder);
        }
        let priority = |it| self.is_scheduled(it).then(|| self.threads[it].priority);
        let top = ready.iter().filter_map(priority).max();
        let is_outranked = |&it: &usize| ![None, top].contains(&priority(it));
        ready.iter().filter(is_outranked).collect()
    }

    /// The thread that keeps `thread` off its CPU by having interrupts off.
    pub fn cpu_holder(&self, thread: usize) -> Option<usize> {
        self.cpus[self.cpu_of(thread)?]
            .holder
            .filter(|&holder| holder != thread)
    }

    /// Whether `thread` has interrupts off.
    pub fn interrupts_off(&self, thread: usize) -> bool {
        self.threads[thread].interrupts_off
    }

    /// The priority that `thread` runs at.
    pub fn priority(&self, thread: usize) -> u8 {
        self.threads[thread].priority
    }

    /// Whether the scheduler knows the thread. Until it arrives, its priority plays no part.
    fn is_scheduled(&self, thread: usize) -> bool {
        let action = self.threads[thread].pending.map(|op| op.action);
        !matches!(action, Some(Action::Arrive | Action::Stage(_)))
    }

    /// The thread that `thread::current` names: in a handler, the one that was interrupted.
    pub(crate) fn identity(&self, thread: usize) -> usize {
        let Some(cpu) = self.cpu_of(thread) else {
            return 0;
        };
        let interrupted = self.cpus[cpu]
            .running
            .filter(|_| self.threads[thread].in_handler);
        let is_on_cpu =
            |&other: &usize| matches!(self.status(other), Status::Ready | Status::Paused);
        interrupted.filter(is_on_cpu).unwrap_or(thread)
    }

    #[inline]
    pub(super) fn cpu_of(&self, thread: usize) -> Option<usize> {
        self.config.threads.get(thread).map(|thread| thread.cpu)
    }

    #[inline]
    pub(super) fn holds_cpu(&self, thread: usize) -> bool {
        self.cpu_of(thread)
            .is_some_and(|cpu| self.cpus[cpu].holder == Some(thread))
    }

    #[inline]
    pub(super) fn shares_cpu(&self, thread: usize) -> bool {
        let is_shared = |cpu: usize| self.cpus[cpu].threads.len() > 1;
        self.has_shared_cpu && self.cpu_of(thread).is_some_and(is_shared)
    }

    #[inline]
    pub(super) fn take_cpu(&mut self, thread: usize) {
        let Some(cpu) = self.cpu_of(thread) else {
            return;
        };
        let cpu = &mut self.cpus[cpu];
        if !self.config.threads[thread].handler {
            cpu.running = Some(thread);
        }
        self.threads[thread]
            .known
            .seq_cst
            .join(&cpu.released.seq_cst);
        if self.threads[thread].interrupts_off && cpu.holder != Some(thread) {
            cpu.holder = Some(thread);
            self.threads[thread].known.join(&cpu.released);
        }
    }

    #[inline]
    pub(super) fn leave_cpu(&mut self, thread: usize, op: Op, outcome: &Outcome) {
        let state = &self.threads[thread];
        if !state.known.seq_cst.is_empty() && self.shares_cpu(thread) {
            let cpu = &mut self.cpus[self.config.threads[thread].cpu];
            cpu.released.seq_cst.join(&state.known.seq_cst);
        }
        let yields = matches!(op.action, Action::Yield) && !state.in_handler;
        if outcome.slept || yields || !state.interrupts_off {
            self.release_cpu(thread);
        }
    }

    #[inline]
    pub(crate) fn release_cpu(&mut self, thread: usize) {
        if self.holds_cpu(thread) {
            let cpu = &mut self.cpus[self.config.threads[thread].cpu];
            cpu.holder = None;
            cpu.released.join(&self.threads[thread].known);
        }
    }

    /// Does the actions that concern the CPU, and enforces the rules for handlers.
    pub(super) fn control_cpu(
        &mut self,
        index: usize,
        op: Op,
        outcome: &mut Outcome,
    ) -> Option<Fault> {
        let is_handler = self
            .config
            .threads
            .get(index)
            .is_some_and(|thread| thread.handler);
        let thread = &mut self.threads[index];
        let was_in_handler = thread.in_handler;
        match op.action {
            Action::Interrupts(on) => {
                outcome.value = u64::from(!thread.interrupts_off);
                thread.interrupts_off = !on;
            }
            Action::Arrive | Action::Leave if is_handler => {
                thread.in_handler = op.action == Action::Arrive;
                thread.interrupts_off = thread.in_handler;
            }
            Action::Priority(other) => outcome.value = self.threads[other].priority.into(),
            Action::SetPriority(other, priority) => self.threads[other].priority = priority,
            _ => {}
        }
        self.take_cpu(index);
        if !was_in_handler {
            return None;
        }
        let (message, help) = match op.action {
            _ if outcome.slept => (
                "an interrupt handler goes to sleep",
                "a handler runs on top of the thread it interrupted, so it may not sleep",
            ),
            Action::Interrupts(true) => (
                "an interrupt handler turns interrupts on",
                "interrupts are off in a handler: restore the state you found, rather than enable them",
            ),
            _ => return None,
        };
        Some(Fault::Violation(
            Violation::new(FailureKind::Interrupts, message).help(help),
        ))
    }

    /// For each CPU that threads share, a digest of who has it, and what its last holder released.
    pub(super) fn shared_cpus(&self) -> impl Iterator<Item = (u64, &Causality)> {
        let shared = self.cpus.iter().filter(|cpu| cpu.threads.len() > 1);
        shared.map(|cpu| {
            let running = cpu.running.filter(|_| cpu.has_handler);
            (digest_of(&(cpu.holder, running)), &cpu.released)
        })
    }
}
