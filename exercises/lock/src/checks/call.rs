//! What a thread of a scenario can do.

use std::fmt;

/// What reports call a scenario's locks. Most scenarios have only the first.
const NAMES: [&str; 7] = [
    "lock", "other", "third", "fourth", "fifth", "sixth", "seventh",
];

/// The most locks that a scenario can have.
pub const LOCKS: usize = NAMES.len();

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Call {
    Acquire(usize),
    Release(usize),
    /// A `release` of the first lock by a thread that does not hold it.
    StrayRelease,
    /// The caller turns its own interrupts on or off.
    Interrupts(bool),
    /// The caller asks what priority it runs at.
    Priority,
}

pub const ACQUIRE: Call = Call::Acquire(0);
pub const RELEASE: Call = Call::Release(0);
pub const ACQUIRE_OTHER: Call = Call::Acquire(1);
pub const RELEASE_OTHER: Call = Call::Release(1);
pub const MASK: Call = Call::Interrupts(false);
pub const UNMASK: Call = Call::Interrupts(true);

/// One visit to the critical section.
pub const VISIT: [Call; 2] = [ACQUIRE, RELEASE];
pub const VISIT_OTHER: [Call; 2] = [ACQUIRE_OTHER, RELEASE_OTHER];

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Acquire(0) => f.write_str("acquire()"),
            Self::Release(0) | Self::StrayRelease => f.write_str("release()"),
            Self::Acquire(lock) => write!(f, "{}.acquire()", NAMES[lock]),
            Self::Release(lock) => write!(f, "{}.release()", NAMES[lock]),
            Self::Interrupts(true) => f.write_str("interrupts::enable()"),
            Self::Interrupts(false) => f.write_str("interrupts::disable()"),
            Self::Priority => f.write_str("priority()"),
        }
    }
}
