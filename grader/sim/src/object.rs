//! The things that threads share.

use std::any::Any;

use synclab_protocol::Block;

use crate::{Scalar, Site, ThreadSet, atomic::Atomic, causality::Causality, ids::SLOTS, instant};

/// How an object starts each run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blueprint {
    /// An atomic with this value.
    Atomic(Scalar, u64),
    /// A `Shared`.
    Plain,
    /// A `Mutex`.
    Mutex,
    /// A `RawMutex`.
    RawMutex,
    /// A `Condvar`.
    Condvar,
    /// A `Semaphore` with this many permits.
    Semaphore(usize),
    /// A `BinarySemaphore`, open or not.
    BinarySemaphore(bool),
    /// A `Global`.
    Global,
}

impl Blueprint {
    pub(crate) fn block(self) -> Option<Block> {
        match self {
            Self::Mutex => Some(Block::Mutex),
            Self::RawMutex => Some(Block::RawMutex),
            Self::Semaphore(_) => Some(Block::Semaphore),
            Self::BinarySemaphore(_) => Some(Block::BinarySemaphore),
            _ => None,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Object {
    pub blueprint: Blueprint,
    /// The same for the same object in any two runs that reach it in the same way.
    pub identity: u64,
    /// Whether that holds however they reach it.
    pub is_named: bool,
    pub created: Site,
    pub first_used: Site,
    /// The threads asleep on it, longest first.
    pub sleepers: Vec<usize>,
    /// The data in a `Shared` or a `Mutex`.
    pub content: Content,
    pub state: State,
}

#[derive(Debug, Default)]
pub(crate) struct Content {
    /// A digest of the value if the machine can read its type, or else of how it was written.
    pub digest: u64,
    /// The value, kept only while tracing.
    pub text: Option<String>,
}

#[derive(Debug)]
pub(crate) enum State {
    Atomic(Atomic),
    Plain(Box<Plain>),
    Permits(Permits),
    Condvar,
    Global(Option<&'static dyn Any>),
}

/// A semaphore, or a mutex as one permit.
#[derive(Debug, Default)]
pub(crate) struct Permits {
    pub free: usize,
    pub released: Causality,
    /// The threads that took a permit and have not given one back.
    pub takers: ThreadSet,
    pub lost_a_signal: bool,
}

/// Each thread's latest accesses to a `Shared`.
#[derive(Debug, Default)]
pub(crate) struct Plain {
    pub reads: Accesses,
    pub writes: Accesses,
}

#[derive(Debug, Default)]
pub(crate) struct Accesses {
    pub clock: [u32; SLOTS],
    /// Indices into the trace.
    pub event: [usize; SLOTS],
    /// The threads whose closure still runs.
    pub open: ThreadSet,
}

impl State {
    pub fn new(blueprint: Blueprint, created: Site) -> Self {
        let permits = |free| {
            Self::Permits(Permits {
                free,
                ..Permits::default()
            })
        };
        match blueprint {
            Blueprint::Atomic(scalar, value) => {
                Self::Atomic(Atomic::new(scalar, value, instant::is_declared(created)))
            }
            Blueprint::Plain => Self::Plain(Box::default()),
            Blueprint::Mutex | Blueprint::RawMutex => permits(1),
            Blueprint::Semaphore(free) => permits(free),
            Blueprint::BinarySemaphore(open) => permits(open.into()),
            Blueprint::Condvar => Self::Condvar,
            Blueprint::Global => Self::Global(None),
        }
    }
}

/// Defines the accessors for the state that an action's object is known to have.
macro_rules! accessors {
    ($($variant:ident: $state:ty, $get:ident, $get_mut:ident;)*) => {$(
        pub fn $get(&self) -> &$state {
            match &self.state {
                State::$variant(state) => state,
                other => unreachable!("wrong object for the action: {other:?}"),
            }
        }

        pub fn $get_mut(&mut self) -> &mut $state {
            match &mut self.state {
                State::$variant(state) => state,
                other => unreachable!("wrong object for the action: {other:?}"),
            }
        }
    )*};
}

impl Object {
    accessors! {
        Atomic: Atomic, atomic, atomic_mut;
        Plain: Plain, plain, plain_mut;
        Permits: Permits, permits, permits_mut;
    }

    /// What a thread that polls the object can see of it.
    #[inline]
    pub fn summary(&self) -> u64 {
        let content = self.content.digest;
        match &self.state {
            State::Atomic(atomic) => atomic.newest().value,
            State::Permits(permits) => content.wrapping_add(permits.free as u64),
            _ => content,
        }
    }

    /// The thread that holds it, or changed it last.
    pub fn holder(&self) -> Option<usize> {
        match &self.state {
            State::Atomic(atomic) => atomic.last_changed_by,
            State::Permits(permits) if permits.takers.len() == 1 => permits.takers.iter().next(),
            _ => None,
        }
    }
}
