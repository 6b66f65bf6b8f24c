//! The small edits that are compiled into an answer, switched off. A diagnosis tries them one by one.

use serde::{Deserialize, Serialize};

/// Every edit that an answer has. An edit is a point and a *way*, and way 0 is the answer as written.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Edits {
    /// The compiled code names a point by its position here.
    pub points: Vec<Point>,
    /// What can be added at the gaps.
    pub additions: Vec<Addition>,
}

/// A place that can be edited.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Point {
    /// Something on this line can be otherwise.
    Part(u32, Part),
    /// A statement can be added.
    Gap(Gap),
}

/// What can be otherwise, with its code.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Part {
    /// A literal, a constant or the end of a range is one more in way 1, and one less in way 2.
    /// Ways 3 and 4 go twice as far.
    Number(String),
    /// `true` or `false` is the other.
    Truth(bool),
    /// The first operator becomes the second, which differs only for equal values.
    Comparison(String, String),
    /// A test comes out the other way.
    Test,
    /// An `if` becomes a `while`.
    If,
    /// The statement changes places with the next.
    Order,
    /// This variable is computed again after the wait that follows.
    Early(String),
}

impl Part {
    /// The ways in which it can be edited.
    pub fn ways(&self) -> &'static [u32] {
        match self {
            Self::Number(_) => &[1, 2],
            _ => &[1],
        }
    }
}

/// The place between two statements, or at either end of a block.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Gap {
    /// The line of the code before it, and of the code after it.
    pub lines: [u32; 2],
    /// The same for all gaps of one function.
    pub function: u32,
    /// The positions of the additions that are in scope.
    pub additions: Vec<usize>,
}

/// A statement that the answer does not have.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Addition {
    /// The way of a gap that runs it.
    pub way: u32,
    /// What sort of step it is, for a report: ``a change to `readers` ``.
    pub sort: String,
    /// What it does, for a hint: ``add 1 to `readers` ``.
    pub deed: String,
}

/// What a child writes to stderr before it tries an edit, since it may not live to reply.
pub const TRYING_EDITS: &str = "trying edits of the answer";
