//! Ties an object in the student's program to its state in the machine.

use std::{
    panic::Location,
    sync::atomic::{AtomicU64, Ordering::Relaxed},
};

use crate::{Blueprint, Fault, ObjectId, Site, context, heap, step};

const INDEX_BITS: u32 = 24;

/// The student's side of an object.
///
/// The machine learns of an object at its first use in a run. That lets constructors be `const`,
/// as std's are, and starts a `static` atomic afresh in every run.
pub struct Handle {
    /// The run that used it last, then its index there. 0 before any use.
    tag: AtomicU64,
    created: Site,
}

impl Handle {
    /// A handle for an object that the caller makes.
    #[track_caller]
    #[allow(clippy::new_without_default, reason = "nothing makes one by default")]
    pub const fn new() -> Self {
        Self {
            tag: AtomicU64::new(0),
            created: Location::caller(),
        }
    }

    /// The object's id in this run.
    #[track_caller]
    pub fn id(&self, blueprint: Blueprint) -> ObjectId {
        if let Some(id) = self.known_id() {
            return id;
        }
        let (id, tag) = self.register(blueprint, Location::caller());
        self.tag.store(tag, Relaxed);
        id
    }

    /// The id of an object that holds its own data, and whether this is its first use. Such an
    /// object belongs to the first run that uses it, because its data cannot be reset.
    #[track_caller]
    pub(crate) fn claim(&self, blueprint: Blueprint) -> (ObjectId, bool) {
        if let Some(id) = self.known_id() {
            return (id, false);
        }
        let (id, tag) = self.register(blueprint, Location::caller());
        if self.tag.compare_exchange(0, tag, Relaxed, Relaxed).is_err() {
            step::halt(Fault::OutlivesRun(self.created));
        }
        (id, true)
    }

    /// Detaches the object from the run, and gives its value if it is an atomic that was used.
    pub fn detach(&mut self) -> Option<u64> {
        let id = self.known_id()?;
        *self.tag.get_mut() = 0;
        Some(context::with_machine(|machine| {
            machine.objects[id.0].summary()
        }))
    }

    fn known_id(&self) -> Option<ObjectId> {
        let tag = self.tag.load(Relaxed);
        let index = (tag & ((1 << INDEX_BITS) - 1)) as usize;
        (Some(tag >> INDEX_BITS) == context::current_run()).then_some(ObjectId(index))
    }

    fn register(&self, blueprint: Blueprint, used: Site) -> (ObjectId, u64) {
        context::with_machine(|machine| {
            let id = machine.register(blueprint, heap::name(self), [self.created, used]);
            (id, machine.run << INDEX_BITS | id.0 as u64)
        })
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        if let Some(id) = self.known_id().filter(|_| context::is_in_answer()) {
            context::with_machine(|machine| machine.account_drop(id));
        }
        if context::is_tracing() {
            let (id, address) = (self.known_id(), std::ptr::from_ref(self).addr());
            context::with_machine(|machine| {
                if let Some(trace) = &mut machine.trace {
                    trace.note_drop(self.created, id, address);
                }
            });
        }
    }
}

/// The tag differs from run to run, and must not reach an answer's output.
impl std::fmt::Debug for Handle {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        crate::shown::refuse_to_show()?;
        f.write_str("..")
    }
}
