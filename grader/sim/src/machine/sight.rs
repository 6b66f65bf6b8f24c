//! What a step can see, and what it changes: a loop that changes nothing waits for its sight to.

use std::sync::atomic::Ordering::Relaxed;

use super::Machine;
use crate::{Action, Op, ThreadSet, Wait, mix, object::State};

impl Machine {
    /// A digest of all that decides what `op` would tell `thread`, and what it would change.
    pub fn sight(&self, thread: usize, op: Op) -> u64 {
        let Some(id) = op.object else {
            return match op.action {
                Action::Priority(other) | Action::SetPriority(other, _) => {
                    self.threads[other].priority.into()
                }
                Action::Wake(other) => (self.threads[other].wait == Some(Wait::Wake)).into(),
                _ => 0,
            };
        };
        let object = &self.objects[id.0];
        let detail = match (&object.state, op.action) {
            (_, Action::FutexWake(_) | Action::NotifyOne | Action::NotifyAll) => {
                return object.sleepers.is_empty().into();
            }
            (State::Atomic(atomic), action) => {
                let differs = |index: usize| atomic.stores[index].value != atomic.newest().value;
                let can_be_stale = atomic.stores.len() > 1
                    && (atomic.readable(self.floor(thread, id, Relaxed))).any(differs);
                let is_linked = match action {
                    Action::Load(_) | Action::LoadLinked(_) | Action::FutexWait(_) => false,
                    _ => !atomic.linked.without(thread).is_empty(),
                };
                u64::from(can_be_stale) + 2 * u64::from(is_linked)
            }
            _ => 0,
        };
        match detail {
            0 => object.summary(),
            _ => mix(object.summary(), detail),
        }
    }

    /// Whether the last step changed something that another thread can see.
    pub fn has_changed(&self) -> bool {
        self.has_changed
    }

    /// What `op` can change, other than who sleeps.
    #[inline]
    pub(super) fn footprint(&self, thread: usize, op: Op) -> (u64, ThreadSet, bool, bool) {
        let (value, links) = match (op.object.map(|id| &self.objects[id.0]), op.action) {
            (Some(object), _) => match &object.state {
                State::Atomic(atomic) => (object.summary(), atomic.linked.without(thread)),
                _ => (object.summary(), ThreadSet::default()),
            },
            (None, Action::SetPriority(..)) => (self.sight(thread, op), ThreadSet::default()),
            (None, _) => Default::default(),
        };
        let is_masked = self.threads[thread].interrupts_off;
        (value, links, is_masked, is_masked && self.holds_cpu(thread))
    }
}
