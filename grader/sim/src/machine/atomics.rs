//! Atomic accesses and fences.
//!
//! The `SeqCst` order is the order of execution. `Machine::seq_cst` holds what that order has
//! made visible so far, which gives the rules of C++20 that Rust adopts.

use std::sync::atomic::Ordering::{self, SeqCst};

use super::{Machine, target};
use crate::{
    Action, ObjectId, Op, Outcome, ThreadSet, acquires,
    atomic::Store,
    knowledge::{Knowledge, Stamp},
    releases,
};

impl Machine {
    pub(super) fn atomic_ways(&self, thread: usize, op: Op) -> usize {
        let object = target(op);
        let atomic = self.objects[object.0].atomic();
        let may_fail =
            |would_succeed: bool| 1 + usize::from(would_succeed && self.spurious_left > 0);
        match op.action {
            Action::Load(order) => atomic.readable(self.floor(thread, object, order)).count(),
            Action::Store(_, order) => atomic.gaps(self.floor(thread, object, order)).count(),
            Action::CompareExchange { expected, weak, .. } => {
                may_fail(weak && atomic.newest().value == expected)
            }
            Action::StoreConditional(..) => may_fail(atomic.linked.contains(thread)),
            _ => 1,
        }
    }

    pub(super) fn access_atomic(&mut self, thread: usize, op: Op, way: usize) -> Outcome {
        let object = target(op);
        let is_load = matches!(op.action, Action::Load(_) | Action::LoadLinked(_));
        self.use_cache_line(thread, object, !is_load);
        let atomic = self.objects[object.0].atomic_mut();
        let newest = atomic.newest().value;
        let failure = |outcome| Outcome {
            failed: true,
            spurious: way == 1,
            ..outcome
        };
        match op.action {
            Action::Load(order) => self.load(thread, object, order, way),
            Action::Store(value, order) => self.store(thread, object, value, order, way),
            Action::Update(update, operand, order) => {
                let new = atomic.scalar.update(update, newest, operand);
                self.exchange(thread, object, new, order)
            }
            Action::CompareExchange {
                expected,
                new,
                success,
                ..
            } if newest == expected && way == 0 => self.exchange(thread, object, new, success),
            Action::CompareExchange { failure: order, .. } => {
                failure(self.load(thread, object, order, 0))
            }
            Action::LoadLinked(order) => {
                atomic.linked.insert(thread);
                self.load(thread, object, order, 0)
            }
            Action::StoreConditional(new, order) if atomic.linked.contains(thread) && way == 0 => {
                self.exchange(thread, object, new, order)
            }
            Action::StoreConditional(..) => {
                atomic.linked.remove(thread);
                failure(Outcome::default())
            }
            other => unreachable!("{other:?} is no atomic access"),
        }
    }

    pub(super) fn fence(&mut self, thread: usize, order: Ordering) {
        if !self.config.weak_memory {
            return;
        }
        let thread = &mut self.threads[thread];
        if acquires(order) {
            thread.known.join(&std::mem::take(&mut thread.unfenced));
        }
        if order == SeqCst {
            thread.known.view.join(&self.seq_cst);
            self.seq_cst.join(&thread.known.view);
        }
        if releases(order) {
            thread.fenced = thread.known.clone();
        }
    }

    /// Reads the store that is `age` older than the newest.
    pub(super) fn load(
        &mut self,
        thread: usize,
        object: ObjectId,
        order: Ordering,
        age: usize,
    ) -> Outcome {
        let order = self.effective(order);
        let atomic = self.objects[object.0].atomic();
        let store = &atomic.stores[atomic.stores.len() - 1 - age];
        let reader = &mut self.threads[thread];
        let learns = if acquires(order) {
            &mut reader.known
        } else {
            &mut reader.unfenced
        };
        learns.join(&store.released);
        let outcome = Outcome {
            value: store.value,
            newer: (age > 0).then(|| atomic.newest().event),
            ..Outcome::default()
        };
        self.observe(thread, object, order, store.stamp);
        outcome
    }

    pub(super) fn store(
        &mut self,
        thread: usize,
        object: ObjectId,
        value: u64,
        order: Ordering,
        way: usize,
    ) -> Outcome {
        let atomic = self.objects[object.0].atomic();
        let gap = atomic.gaps(self.floor(thread, object, order)).nth(way);
        let gap = gap.expect("the way is one of those on offer");
        let newer = atomic.stores.get(gap).map(|store| store.event);
        self.write(
            thread,
            object,
            order,
            gap,
            Store {
                value,
                ..Store::default()
            },
        );
        Outcome {
            written: Some(value),
            newer,
            ..Outcome::default()
        }
    }

    /// Reads the newest store and writes the next, which carries on its release sequence.
    fn exchange(
        &mut self,
        thread: usize,
        object: ObjectId,
        value: u64,
        order: Ordering,
    ) -> Outcome {
        let outcome = self.load(thread, object, order, 0);
        let atomic = self.objects[object.0].atomic();
        let released = atomic.newest().released.clone();
        let store = Store {
            value,
            released,
            attached: true,
            ..Store::default()
        };
        self.write(thread, object, order, atomic.stores.len(), store);
        Outcome {
            written: Some(value),
            ..outcome
        }
    }

    fn write(
        &mut self,
        thread: usize,
        object: ObjectId,
        order: Ordering,
        gap: usize,
        mut store: Store,
    ) {
        let order = self.effective(order);
        let atomic = self.objects[object.0].atomic();
        let newest = atomic.newest();
        let changes = gap == atomic.stores.len() && store.value != newest.value;
        // A spinner's swaps take each other's place, so they cannot push out the real history.
        let replaces = !self.config.weak_memory || (store.attached && newest.attached && !changes);
        store.stamp = if replaces {
            newest.stamp
        } else {
            atomic.stamp_at(gap)
        };
        store.event = self.next_event();
        self.observe(thread, object, order, store.stamp);
        store.released.join(self.released_by(thread, order));

        let atomic = self.objects[object.0].atomic_mut();
        atomic.linked = ThreadSet::default();
        if changes {
            atomic.last_changed_by = Some(thread);
        }
        if replaces {
            store.attached &= self.config.weak_memory;
            atomic.stores[gap - 1] = store;
        } else {
            atomic.insert(gap, store);
        }
    }

    fn released_by(&self, thread: usize, order: Ordering) -> &Knowledge {
        let thread = &self.threads[thread];
        if releases(order) {
            &thread.known
        } else {
            &thread.fenced
        }
    }

    fn observe(&mut self, thread: usize, object: ObjectId, order: Ordering, stamp: Stamp) {
        self.threads[thread].known.view.raise(object, stamp);
        if order == SeqCst {
            self.seq_cst.raise(object, stamp);
        }
    }

    /// The oldest store that an access may read, or land after.
    fn floor(&self, thread: usize, object: ObjectId, order: Ordering) -> Stamp {
        let own = self.threads[thread].known.view.get(object);
        if order == SeqCst {
            own.max(self.seq_cst.get(object))
        } else {
            own
        }
    }

    fn effective(&self, order: Ordering) -> Ordering {
        if self.config.weak_memory {
            order
        } else {
            SeqCst
        }
    }

    fn use_cache_line(&mut self, thread: usize, object: ObjectId, exclusive: bool) {
        let Some(cpu) = self.cpu_of(thread) else {
            return;
        };
        let cached = &mut self.objects[object.0].atomic_mut().cached;
        if exclusive {
            cached.remove(cpu);
            self.threads[thread].costs.invalidations += std::mem::take(cached).len() as u64;
        }
        cached.insert(cpu);
    }
}
