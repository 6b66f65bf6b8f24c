//! What a thread of a scenario can do.

use std::fmt;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Reader,
    Writer,
}

impl Kind {
    pub const fn acquire(self) -> Call {
        Call::Acquire(0, self)
    }

    pub const fn release(self) -> Call {
        Call::Release(0, self)
    }

    /// One visit to the critical section.
    pub const fn visit(self) -> [Call; 2] {
        [self.acquire(), self.release()]
    }

    /// What it takes the lock to do.
    pub fn verb(self) -> &'static str {
        match self {
            Self::Reader => "read",
            Self::Writer => "write",
        }
    }
}

/// The numbers say which lock. Most scenarios have only lock 0.
#[derive(Clone, Copy)]
pub enum Call {
    Acquire(usize, Kind),
    Release(usize, Kind),
    /// Does nothing until no other thread can get any further.
    Linger,
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (method, lock, kind) = match *self {
            Self::Acquire(lock, kind) => ("acquire", lock, kind),
            Self::Release(lock, kind) => ("release", lock, kind),
            Self::Linger => return f.write_str("a pause"),
        };
        let lock = if lock == 0 { "" } else { "other." };
        write!(f, "{lock}{method}_{}()", kind.verb())
    }
}
