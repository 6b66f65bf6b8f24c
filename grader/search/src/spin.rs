//! Notices when a thread may be going round a loop that gets it nowhere.
//!
//! A thread's *window* is the steps of its current call that it would take in just the same way
//! again: no other thread has since changed what they touched. When its next step is in its
//! window, it is *suspected* of spinning. Its local variables are hidden, so only letting it run
//! can tell a spin from a bounded loop, or from a helper that is called twice.

use synclab_sim::{Action, Machine, ObjectId, Op, Outcome, mix};

/// A longer loop body is not recognized, and runs into the step limit.
const REMEMBERED: usize = 256;

/// A loop that has gone on for this many steps is probed again, apart from its first passes.
const DEEP: u64 = 64;

/// Identifies a step: its place in the source and what it acts on, but not its values.
pub(crate) fn step_key(op: Op) -> u64 {
    let target = match op.action {
        Action::Wake(thread) | Action::Priority(thread) | Action::SetPriority(thread, _) => thread,
        _ => op.object.map_or(0, |object| object.0),
    };
    mix(op.place(), target as u64)
}

/// What the trackers need of a step that was just taken.
pub(crate) struct Taken {
    pub op: Op,
    pub outcome: Outcome,
    /// Whether it changed anything that another thread can see.
    pub changed: bool,
    pub history_before: u64,
}

#[derive(Clone, Copy)]
struct Entry {
    key: u64,
    place: u64,
    action: Action,
    object: Option<ObjectId>,
    /// The object as this step left it.
    after: u64,
    /// The object as the thread last saw it.
    expected: u64,
    changed: bool,
    history_before: u64,
}

/// A thread that is about to repeat itself.
#[derive(Clone, Copy)]
pub(crate) struct Suspicion {
    /// Identifies the loop and the values in it.
    pub key: u64,
    /// Identifies the loop's code alone.
    pub shape: u64,
    /// Where the window starts, and where the repeated step is in it.
    start: usize,
    at: usize,
}

/// Follows one thread.
#[derive(Default)]
pub(crate) struct Tracker {
    /// The call's steps, and whether each last read a stale value.
    seen: Vec<(u64, bool)>,
    /// A digest of the places that the call has been to.
    path: u64,
    /// Distinct steps, the latest last. Its start may be out of date.
    window: Vec<Entry>,
    /// Steps in a row that were in the window already.
    pub repeats: u64,
    /// Those of them, in a row, that also left the same value as before.
    idle_repeats: usize,
    /// Counts other threads' writes to data that the machine cannot compare.
    pub foreign_writes: u64,
}

impl Tracker {
    /// Whether the call has taken this step before. Printing is never news.
    pub fn has_seen(&self, op: Op) -> bool {
        op.action == Action::Print || self.seen_at(step_key(op)).is_some()
    }

    /// Whether this step read a stale value the last time.
    pub fn read_stale(&self, op: Op) -> bool {
        self.seen_at(step_key(op)).is_some_and(|at| self.seen[at].1)
    }

    /// The suspicion, if `next` is in the window.
    pub fn suspect(&self, machine: &Machine, next: Op) -> Option<Suspicion> {
        if self.window.is_empty() {
            return None;
        }
        let next_key = step_key(next);
        let at = self
            .window
            .iter()
            .rposition(|entry| entry.key == next_key)?;
        let start = self.start(machine);
        if at < start {
            return None;
        }
        let mut key = mix(self.path, next_key ^ u64::from(self.repeats >= DEEP));
        let mut shape = next.place();
        for entry in &self.window[start..] {
            key = key.wrapping_add(mix(entry.key, entry.after));
        }
        for entry in &self.window[at..] {
            shape = shape.wrapping_add(mix(entry.place, 0));
        }
        Some(Suspicion {
            key,
            shape,
            start,
            at,
        })
    }

    /// Whether `op` is a step of the suspected loop.
    pub fn stays_in(&self, suspicion: Suspicion, op: Op) -> bool {
        let key = step_key(op);
        op.action == Action::Print
            || self.window[suspicion.start..]
                .iter()
                .any(|entry| entry.key == key)
    }

    /// Whether the loop has had its two passes in the open, so that the rest can be one move.
    pub fn is_folding(&self, suspicion: Suspicion) -> bool {
        self.idle_repeats >= self.window.len() - suspicion.at || self.repeats >= DEEP
    }

    /// Whether `next` is the atomic access that the thread has just made, to no effect, deep in a loop.
    pub fn only_repeats(&self, next: Op) -> bool {
        self.idle_repeats as u64 > DEEP
            && next.action.is_atomic_access()
            && (self.window.last()).is_some_and(|last| {
                last.key == step_key(next) && last.action == next.action && !last.changed
            })
    }

    /// The thread's history before the loop's last pass.
    pub fn history_before_pass(&self, suspicion: Suspicion) -> u64 {
        self.window[suspicion.at].history_before
    }

    /// Whether the loop's last pass changed nothing, even for a moment.
    pub fn is_idle(&self, suspicion: Suspicion) -> bool {
        self.window[suspicion.at..]
            .iter()
            .all(|entry| !entry.changed)
    }

    /// The objects that the loop's last pass touched.
    pub fn objects(&self, suspicion: Suspicion) -> Vec<ObjectId> {
        let mut objects: Vec<_> = self.window[suspicion.at..]
            .iter()
            .filter_map(|entry| entry.object)
            .collect();
        objects.sort();
        objects.dedup();
        objects
    }

    /// Drops what other threads have outdated. Call it before the thread's step.
    pub fn refresh(&mut self, machine: &Machine) {
        let start = self.start(machine);
        if start > 0 {
            self.window.drain(..start);
            (self.repeats, self.idle_repeats) = (0, 0);
        }
    }

    /// Takes note of the thread's step.
    pub fn record(&mut self, machine: &Machine, taken: &Taken) {
        let Taken { op, outcome, .. } = *taken;
        if op.action == Action::Print {
            return;
        }
        if op.action.is_scenario() {
            self.seen.clear();
            self.path = 0;
            return self.close_window();
        }
        let key = step_key(op);
        let is_stale = matches!(op.action, Action::Load(_)) && outcome.newer.is_some();
        match self.seen_at(key) {
            Some(at) => self.seen[at].1 = is_stale,
            None => {
                self.path = mix(self.path, op.place());
                push_bounded(&mut self.seen, (key, is_stale));
            }
        }
        if outcome.slept || outcome.spurious {
            return self.close_window();
        }
        let (after, expected) = match op.object {
            Some(_) if is_stale => (outcome.value, outcome.value),
            Some(object) => (machine.summary(object), self.sight(machine, object)),
            None => (outcome.value, 0),
        };
        let earlier = self
            .window
            .iter()
            .rposition(|entry| entry.key == key)
            .map(|at| self.window.remove(at));
        self.repeats = earlier.map_or(0, |_| self.repeats + 1);
        self.idle_repeats = earlier
            .filter(|entry| entry.after == after)
            .map_or(0, |_| self.idle_repeats + 1);
        for entry in self
            .window
            .iter_mut()
            .filter(|entry| entry.object == op.object)
        {
            entry.expected = expected;
        }
        let entry = Entry {
            key,
            place: op.place(),
            action: op.action,
            object: op.object,
            after,
            expected,
            changed: taken.changed,
            history_before: taken.history_before,
        };
        push_bounded(&mut self.window, entry);
    }

    fn close_window(&mut self) {
        self.window.clear();
        (self.repeats, self.idle_repeats) = (0, 0);
    }

    fn seen_at(&self, key: u64) -> Option<usize> {
        self.seen.iter().rposition(|&(seen, _)| seen == key)
    }

    fn start(&self, machine: &Machine) -> usize {
        let is_outdated = |entry: &Entry| {
            entry
                .object
                .is_some_and(|object| self.sight(machine, object) != entry.expected)
        };
        self.window
            .iter()
            .rposition(is_outdated)
            .map_or(0, |at| at + 1)
    }

    /// What the thread would find at `object` now.
    fn sight(&self, machine: &Machine, object: ObjectId) -> u64 {
        match machine.summary(object) {
            summary if machine.is_unreadable(object) => mix(summary, self.foreign_writes),
            summary => summary,
        }
    }
}

fn push_bounded<T>(list: &mut Vec<T>, item: T) {
    if list.len() == REMEMBERED {
        list.remove(0);
    }
    list.push(item);
}
