//! Questions about the values in a run.

use std::{cmp::Ordering, ops::Range};

use synclab_sim::{Action, Blueprint, Happening, ObjectId, aside::Aside};

use super::{Act, History};
use crate::{
    prose::words,
    values::{self, Difference},
};

impl<'a> History<'a> {
    /// The variable that `act` gives a new value. A write that cannot be shown counts as one.
    pub fn changes(self, act: Act) -> Option<ObjectId> {
        let object = act.object()?;
        let is_change = match (act.action, self.blueprint(object)) {
            (Action::Store(..), _) => true,
            (_, Blueprint::Atomic(_, initial)) => act.outcome.written.is_some_and(|new| {
                let earlier = self.before(act.index).filter(|it| it.is_on(object));
                let old = earlier.rev().find_map(|it| it.outcome.written);
                new != old.unwrap_or(initial)
            }),
            (Action::Write(_), _) => {
                act.event.found.is_none() || act.event.found != act.event.values[0].1
            }
            (_, Blueprint::Mutex) => {
                (self.lock_before(act)).is_some_and(|lock| lock.event.found != act.event.found)
            }
            _ => false,
        };
        is_change.then_some(object)
    }

    /// The last step among `events` that changes one of `objects`.
    pub fn last_change(self, objects: &[ObjectId], events: Range<usize>) -> Option<Act<'a>> {
        self.within(events).rfind(|act| {
            let object = act.object();
            object.is_some_and(|it| objects.contains(&it)) && self.changes(*act).is_some()
        })
    }

    /// The value that `act` reads, if it reads one that can be shown.
    pub fn seen(self, act: Act) -> Option<String> {
        match (act.action, self.blueprint(act.op.object?)) {
            (
                Action::Store(..)
                | Action::StoreConditional(..)
                | Action::SleepAndRelease
                | Action::FutexWake(_),
                _,
            ) => None,
            (_, Blueprint::Atomic(scalar, _)) => Some(scalar.show(act.outcome.value)),
            (Action::Read | Action::Write(false) | Action::Lock, _) => act.event.found.clone(),
            _ => None,
        }
    }

    /// The value that `act` leaves, if it writes or unlocks.
    pub fn left(self, act: Act) -> Option<String> {
        match (act.action, self.blueprint(act.object()?)) {
            (_, Blueprint::Atomic(scalar, _)) => Some(scalar.show(act.outcome.written?)),
            (Action::Write(_), _) => act.event.values[0].1.clone(),
            _ => act.unlocks().and(act.event.found.clone()),
        }
    }

    /// The value that `object` has when it is first used.
    pub fn first_value(self, object: ObjectId) -> Option<String> {
        match self.blueprint(object) {
            Blueprint::Atomic(scalar, initial) => Some(scalar.show(initial)),
            _ => self.all().find(|it| it.is_on(object))?.event.found.clone(),
        }
    }

    /// The parts of its object's data that `act` changes, as far as they can be shown. A store
    /// or an exchange counts even if it writes the value that was there.
    pub fn differences(self, act: Act) -> Vec<Difference> {
        let Some(new) = self.left(act) else {
            return Vec::new();
        };
        let old = match act.action {
            Action::Store(..) | Action::StoreConditional(..) | Action::SleepAndRelease => {
                let mut earlier = self
                    .before(act.index)
                    .rev()
                    .filter(|it| it.op.object == act.op.object);
                let old = earlier
                    .find_map(|it| self.left(it))
                    .or_else(|| self.first_value(act.op.object?));
                let (path, old) = (String::new(), old.unwrap_or_default());
                return vec![Difference { path, old, new }];
            }
            Action::CompareExchange { .. } => {
                let (path, old) = (String::new(), self.seen(act).unwrap_or_default());
                return vec![Difference { path, old, new }];
            }
            Action::Write(_) => act.event.found.clone(),
            _ => self.seen(self.lock_before(act).unwrap_or(act)),
        };
        old.map_or(Vec::new(), |old| values::differences("", &old, &new))
    }

    /// Whether `act` leaves the thread called `name` in its data more or less often than before.
    pub fn mentions(self, act: Act, name: &str) -> Ordering {
        let count = |value: &str| words(value).filter(|&it| it == name).count();
        let parts = self.differences(act);
        let [old, new] = parts.iter().fold([0, 0], |[old, new], it| {
            [old + count(&it.old), new + count(&it.new)]
        });
        new.cmp(&old)
    }

    /// The statement with which `act` changes the part at `path`, and the event that it follows.
    /// It is the last to name that field or, for the whole, the only one.
    pub fn statement(self, act: Act, path: &str) -> Option<(usize, Aside)> {
        let events = match act.action {
            Action::Write(_) => act.index..act.index + 1,
            _ => self.lock_before(act)?.index..act.index,
        };
        let own = self.within(events).filter(|it| it.thread == act.thread);
        let asides = own.flat_map(|it| it.event.asides.iter().map(move |aside| (it.index, *aside)));
        let statements: Vec<_> = asides.filter(|it| it.1.test.is_none()).collect();
        match (words(path).last(), &statements[..]) {
            (Some(field), all) => all.iter().rfind(|it| writes(it.1, field)).copied(),
            (None, [only]) => Some(*only),
            (None, _) => None,
        }
    }

    /// Whether `act` may change what `waiter` has tested. It does not if those tests name fields of
    /// its data, and it changes others.
    pub fn concerns(self, act: Act, waiter: usize) -> bool {
        let tests = self.tests_of(waiter);
        let is_named = |name: &str| {
            tests
                .iter()
                .any(|it| words(it.code).any(|word| words(name).any(|it| it == word)))
        };
        let data = self.left(act).unwrap_or_default();
        !values::field_names(&data).any(is_named)
            || self.differences(act).iter().any(|it| is_named(&it.path))
    }

    /// The tests of `thread`'s latest call.
    pub fn tests_of(self, thread: usize) -> Vec<Aside> {
        let asides = self.latest_call(thread).flat_map(|it| &it.event.asides);
        asides.filter(|it| it.test.is_some()).copied().collect()
    }

    /// Whether a loop's folded passes among `events` use `object`. Single steps then do not tell
    /// all that happened to it.
    pub fn is_folded(self, object: ObjectId, events: Range<usize>) -> bool {
        self.0.events[events].iter().any(|event| {
            matches!(event.happening, Happening::Folded(..))
                && event.values.iter().any(|it| it.0 == object)
        })
    }

    /// Whether `object` outlives the answer's own value.
    pub fn is_static(self, object: ObjectId) -> bool {
        self.0.dropped.iter().all(|&(_, id)| id != Some(object))
    }
}

/// Whether the statement `aside` has `field` in the place that it changes.
pub(crate) fn writes(aside: Aside, field: &str) -> bool {
    let assignment = aside
        .code
        .split_once('=')
        .filter(|_| !aside.code.starts_with("let "));
    aside.test.is_none() && words(assignment.map_or(aside.code, |it| it.0)).any(|it| it == field)
}
