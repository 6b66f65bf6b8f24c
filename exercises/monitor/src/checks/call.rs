//! What a thread can ask of a monitor.

use std::fmt;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    Enter,
    Exit,
    Wait(usize),
    Signal(usize),
    Broadcast(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Call {
    /// Most scenarios have only monitor 0.
    pub monitor: usize,
    pub method: Method,
}

pub const ENTER: Call = Call::of(Method::Enter);
pub const EXIT: Call = Call::of(Method::Exit);

pub const fn wait(condition: usize) -> Call {
    Call::of(Method::Wait(condition))
}

pub const fn signal(condition: usize) -> Call {
    Call::of(Method::Signal(condition))
}

pub const fn broadcast(condition: usize) -> Call {
    Call::of(Method::Broadcast(condition))
}

/// Enters, makes `calls`, and exits.
pub fn visit(calls: impl IntoIterator<Item = Call>) -> Vec<Call> {
    [ENTER].into_iter().chain(calls).chain([EXIT]).collect()
}

/// The same `calls`, on a second monitor.
pub fn on_other(calls: impl IntoIterator<Item = Call>) -> Vec<Call> {
    let moved = |call| Call { monitor: 1, ..call };
    calls.into_iter().map(moved).collect()
}

impl Call {
    const fn of(method: Method) -> Self {
        Self { monitor: 0, method }
    }
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.monitor > 0 {
            f.write_str("other.")?;
        }
        match self.method {
            Method::Enter => f.write_str("enter()"),
            Method::Exit => f.write_str("exit()"),
            Method::Wait(condition) => write!(f, "wait({condition})"),
            Method::Signal(condition) => write!(f, "signal({condition})"),
            Method::Broadcast(condition) => write!(f, "broadcast({condition})"),
        }
    }
}
