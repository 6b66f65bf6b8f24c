//! What an exercise's trait must do.

use std::{
    fmt::{self, Display},
    hash::{Hash, Hasher},
};

use synclab_sim::Violation;

use crate::{Rest, Turn};

/// Whether the rules hold so far.
pub type Verdict = Result<(), Violation>;

/// The specification of a trait: how to call it, and which histories are right.
///
/// A value is the specification's state, and every run starts from a clone of the scenario's. Two
/// runs merge when the machine and this state are both the same, so keep in it only what a later
/// verdict needs.
pub trait Rules: Clone + Hash + 'static {
    /// What the threads share: the answer, and any data that it protects.
    type Subject: 'static;

    /// One thing that a thread can do. It is shown as written, such as `put(3)`.
    type Call: Clone + Display + 'static;

    /// Does `call`. The answer's own method goes inside [`Turn::call`].
    fn perform(subject: &Self::Subject, call: &Self::Call, turn: &Turn<'_, Self>);

    /// Judges the start of a call, which comes right before its first step.
    fn called(&mut self, _who: Who, _call: &Self::Call) -> Verdict {
        Ok(())
    }

    /// Judges a return, which comes right after the call's last step.
    fn returned(&mut self, _who: Who, _call: &Self::Call, _reply: Reply) -> Verdict {
        Ok(())
    }

    /// Judges a moment at which no thread can get anywhere: before each stage, and at the end.
    /// Every waiter that should have gone on is [stuck](crate::Waiter::stuck).
    ///
    /// Only here is a thread known to be *waiting*, and not just slow. So ordering rules note the
    /// waiters here, and hold later calls to that.
    fn at_rest(&mut self, rest: &Rest<'_, Self::Call>) -> Verdict;

    /// Judges the whole run, after its last rest.
    fn at_end(&self) -> Verdict {
        Ok(())
    }

    /// A line to add after each step of a story. Every right answer must give the same one.
    fn remark(&mut self) -> Option<String> {
        None
    }
}

/// A thread of a scenario. It prints as its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Who {
    pub(crate) index: usize,
    pub(crate) name: &'static str,
}

impl Who {
    /// Its place among the scenario's threads, which is also its `ThreadId::index`.
    pub fn index(self) -> usize {
        self.index
    }
}

impl Hash for Who {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

impl Display for Who {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

impl From<Who> for usize {
    fn from(who: Who) -> usize {
        who.index
    }
}

/// What a call returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reply {
    /// `()`.
    Unit,
    /// A `bool`.
    Flag(bool),
    /// A number.
    Number(i64),
    /// `None`.
    Nothing,
    /// It panicked, under [`Turn::call_that_may_panic`].
    Panicked,
}

impl Reply {
    /// How a return with this reply is told.
    pub(crate) fn told(self, call: &impl Display) -> String {
        match self {
            Self::Unit => format!("returns from {call}"),
            Self::Flag(flag) => format!("returns {flag} from {call}"),
            Self::Number(number) => format!("returns {number} from {call}"),
            Self::Nothing => format!("returns None from {call}"),
            Self::Panicked => format!("panics in {call}"),
        }
    }
}

impl From<()> for Reply {
    fn from((): ()) -> Self {
        Self::Unit
    }
}

impl From<bool> for Reply {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl<T: Into<Reply>> From<Option<T>> for Reply {
    fn from(option: Option<T>) -> Self {
        option.map_or(Self::Nothing, Into::into)
    }
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl From<$number> for Reply {
            fn from(number: $number) -> Self {
                Self::Number(number as i64)
            }
        }
    )*};
}

numbers!(u8, i32, u32, i64, u64, isize, usize);
