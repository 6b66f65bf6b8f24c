//! Writing the trace. Only a run that will be shown has one.

use super::Machine;
use crate::{
    Action, Blueprint, Event, Happening, ObjectId, Op, Origin, Outcome, Standing, Trace,
    object::State,
};

impl Machine {
    /// Whether the run keeps a trace.
    pub fn is_tracing(&self) -> bool {
        self.trace.is_some()
    }

    /// The index that the next event will have.
    pub fn next_event(&self) -> usize {
        self.trace.as_ref().map_or(0, |trace| trace.events.len())
    }

    /// Folds the last event, which stands for this many steps, into the loop passes before it.
    pub fn fold_last_event(&mut self, steps: u64) {
        if let Some(trace) = &mut self.trace {
            trace.fold_last(steps);
        }
    }

    /// Takes the events from `first` on out of the trace.
    pub fn discard_events(&mut self, first: usize) {
        if let Some(trace) = &mut self.trace {
            trace.events.truncate(first);
        }
    }

    /// Notes in the trace that `thread` is left spinning on `objects`.
    pub fn record_spinning(&mut self, thread: usize, objects: Vec<ObjectId>) {
        if let Some(op) = self.pending(thread).filter(|_| self.is_tracing()) {
            let held = objects
                .iter()
                .filter_map(|object| self.objects[object.0].holder());
            let holder = self
                .cpu_holder(thread)
                .or(held.into_iter().find(|&holder| holder != thread));
            self.push_event(
                thread,
                Happening::Spinning(op.site, objects.clone()),
                &objects,
            );
            if let Some(event) = self
                .trace
                .as_mut()
                .and_then(|trace| trace.events.last_mut())
            {
                event.standings[thread].holder = holder;
            }
        }
    }

    pub(super) fn record(&mut self, thread: usize, op: Op, outcome: Outcome) {
        if self.is_tracing() {
            let mutex = match op.action {
                Action::CondvarWait(mutex) => Some(mutex),
                _ => None,
            };
            let objects: Vec<_> = op.object.into_iter().chain(mutex).collect();
            self.push_event(thread, Happening::Step(op, outcome), &objects);
        }
    }

    /// Brings the last event up to date once its thread has run on to its next step.
    pub(crate) fn complete_event(&mut self) {
        let Some(mut event) = self.trace.as_mut().and_then(|trace| trace.events.pop()) else {
            return;
        };
        // What a thread does to a mutex's data shows when it unlocks.
        let locks = |(op, _): (&Op, _)| matches!(op.action, Action::Lock | Action::TryLock);
        if !event.step().is_some_and(locks) {
            for (object, value) in &mut event.values {
                *value = self.value_text(*object);
            }
        }
        event.standings = self.standings();
        self.trace
            .as_mut()
            .expect("the event came from it")
            .events
            .push(event);
    }

    pub(crate) fn take_trace(&mut self) -> Trace {
        let origins = self.objects.iter().map(|object| Origin {
            blueprint: object.blueprint,
            created: object.created,
            first_used: object.first_used,
        });
        Trace {
            origins: origins.collect(),
            ..self.trace.take().unwrap_or_default()
        }
    }

    #[cold]
    fn push_event(&mut self, thread: usize, happening: Happening, objects: &[ObjectId]) {
        let is_step = matches!(happening, Happening::Step(..));
        let event = Event {
            thread,
            happening,
            text: self.threads[thread].pending_text.take_if(|_| is_step),
            values: objects
                .iter()
                .map(|&object| (object, self.value_text(object)))
                .collect(),
            found: (objects.last()).and_then(|object| self.objects[object.0].content.text.clone()),
            standings: self.standings(),
            asides: Vec::new(),
            dropped_at: self.trace.as_ref().and_then(|it| it.dropping[thread]),
            within: (0..self.objects.len())
                .map(ObjectId)
                .find(|it| !objects.contains(it) && self.is_accessing(thread, *it)),
        };
        if let Some(trace) = &mut self.trace {
            trace.events.push(event);
        }
    }

    fn is_accessing(&self, thread: usize, object: ObjectId) -> bool {
        matches!(&self.objects[object.0].state, State::Plain(plain)
            if plain.reads.open.union(plain.writes.open).contains(thread))
    }

    fn standings(&self) -> Vec<Standing> {
        let standing = |thread| {
            let status = self.status(thread);
            Standing {
                status,
                holder: status
                    .object()
                    .and_then(|object| self.objects[object.0].holder()),
                next: self.pending(thread),
                interrupts_off: self.threads[thread].interrupts_off,
            }
        };
        (0..self.config.threads.len()).map(standing).collect()
    }

    fn value_text(&self, object: ObjectId) -> Option<String> {
        let object = &self.objects[object.0];
        let name = |thread: usize| {
            self.config
                .threads
                .get(thread)
                .map_or("setup", |thread| thread.name)
        };
        let sleepers: Vec<_> = object.sleepers.iter().map(|&thread| name(thread)).collect();
        let waiting = format!("{} waiting", sleepers.join(", "));
        Some(match (&object.state, object.blueprint) {
            (State::Atomic(atomic), _) => atomic.scalar.show(atomic.newest().value),
            (State::Permits(_), Blueprint::Mutex | Blueprint::RawMutex) => {
                let lock = object
                    .holder()
                    .map_or("free".into(), |holder| format!("held by {}", name(holder)));
                match &object.content.text {
                    Some(text) => format!("{text} ({lock})"),
                    None => lock,
                }
            }
            (State::Permits(_) | State::Condvar, _) if !sleepers.is_empty() => waiting,
            (State::Permits(permits), _) => permits.free.to_string(),
            (State::Condvar, _) => "nobody waiting".into(),
            (State::Plain(_) | State::Global(_), _) => return object.content.text.clone(),
        })
    }
}
