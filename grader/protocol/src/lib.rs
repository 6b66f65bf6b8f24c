//! What the grader and a compiled answer say to each other.
//!
//! The grader starts the answer's program, writes one [`Request`] as JSON to its standard input
//! and closes it. The program writes one line, a [`Reply`] as JSON, and exits with 0. It knows
//! nothing of points: the grader does the scoring.

mod block;
mod edits;
mod token;

use serde::{Deserialize, Serialize};
use synclab_report::{Coverage, Engine, Failure, Step, ThreadState, Variable};

pub use block::Block;
pub use edits::{Addition, Edits, Gap, Part, Point, TRYING_EDITS};
pub use token::{Token, TokenError, source_digest};

/// One piece of work for a compiled answer.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Request {
    /// A value that the answer's own code cannot know. A reply without it is not believed.
    pub nonce: String,
    /// What the grader knows about the answer's source.
    pub answer: Answer,
    /// What to do.
    pub action: Action,
}

/// What the grader knows about an answer's source.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Answer {
    /// What `file!()` is in the answer. Only steps made in this file get a line number.
    pub file: String,
    /// The source's [`source_digest`], for replay tokens.
    pub digest: u16,
    /// The blocks that the task allows.
    pub uses: Vec<Block>,
    /// The names of shared variables, by the places that make or use them.
    pub names: Vec<Name>,
    /// The lines that cannot mean what they seem to.
    pub pitfalls: Vec<Pitfall>,
    /// The shared variables that no line changes.
    pub unwritten: Vec<String>,
    /// The edits that are compiled into it.
    pub edits: Edits,
}

/// A line that compiles, and surely does not do what its author meant.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pitfall {
    /// The line, from 1. It takes a step of the machine.
    pub line: u32,
    /// What it does, in a few words.
    pub mark: String,
    /// Why, and what to use.
    pub help: String,
}

/// The variable that is made or used at one place in the source.
///
/// The place is what `Location::caller()` gives there: the start of `AtomicBool::new(..)`, or the
/// method's name in `self.guard.swap(..)`. A variable is named by the place that made it, or else
/// by its first use. Variables that share a name are told apart by an index.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Name {
    /// The line, from 1.
    pub line: u32,
    /// The column, from 1.
    pub column: u32,
    /// The name, without an index: `guard`, `flag`.
    pub name: String,
}

/// What a compiled answer is asked to do.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Action {
    /// Name the task's checks. Answered by [`Response::Checks`].
    List,
    /// Run one check. Answered by [`Response::Checked`].
    Check {
        /// The check's id.
        check: String,
        /// shuttle's seed.
        seed: u64,
        /// The stored transcript of a snapshot check. Without one, no transcript is wrong.
        snapshot: Option<String>,
    },
    /// As [`Action::Check`], but a failure is told as it was found, without shrinking it.
    Probe {
        /// The check's id.
        check: String,
        /// shuttle's seed.
        seed: u64,
        /// As for [`Action::Check`].
        snapshot: Option<String>,
    },
    /// Run a token's schedule. Answered by [`Response::Replayed`].
    Replay {
        /// The token's text.
        token: String,
        /// As for [`Action::Check`], of the check that the token names.
        snapshot: Option<String>,
    },
    /// Look for the starvation that the task allows. Answered by [`Response::Checked`], or by
    /// [`Response::Checks`] if the task has none to show.
    Starve,
    /// Run a check's first scenario as far as `moves` go. Answered by [`Response::Position`].
    Play {
        /// The check's id.
        check: String,
        /// The moves so far, each an index into the [`Position::moves`] of its time.
        moves: Vec<usize>,
    },
}

/// The one line that a compiled answer writes.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Reply {
    /// The request's nonce.
    pub nonce: String,
    /// The result.
    pub response: Response,
}

/// The result of an [`Action`]. The last three can answer any action.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Response {
    /// The task's checks: id and engine.
    Checks(Vec<(String, Engine)>),
    /// A check ran.
    Checked(Outcome),
    /// A token was replayed.
    Replayed(Replayed),
    /// Where a game stands.
    Position(Position),
    /// The program had to end at once: a [limit](Failure::limit) on memory or processor time, or
    /// a panic during a panic. A stack overflow can end it with no reply at all.
    Aborted(Failure),
    /// The answer used something that the task does not allow.
    Rejected {
        /// Where.
        line: Option<u32>,
        /// What it used, and what it may use.
        message: String,
    },
    /// The fault is the grader's or the exercise's.
    GraderError(String),
}

/// What a check found.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outcome {
    /// How far the search went.
    pub coverage: Coverage,
    /// The confirmed failure. The check passed if there is none.
    pub failure: Option<Failure>,
    /// A change that was tried, and made the failure go away. No report has it.
    pub hint: Option<String>,
    /// Whether the failure goes away once every ordering acts as `SeqCst`.
    pub needs_weak_memory: bool,
    /// Whether the failure is a `todo!()` or `unimplemented!()` that was reached.
    pub unfinished: bool,
    /// A snapshot check's transcript.
    pub transcript: Option<String>,
}

/// How a replay ended.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Replayed {
    /// The schedule fails.
    Failed(Failure),
    /// The schedule was followed, and then run to its end, with no failure.
    Passed(Vec<Step>),
    /// After these steps the answer could not do what the schedule asks, and it ran to its end
    /// with no failure.
    Diverged(Vec<Step>),
}

/// Where a game stands in which the student is the scheduler.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Position {
    /// Everything that has happened.
    pub steps: Vec<Step>,
    /// Every thread's state.
    pub threads: Vec<ThreadState>,
    /// Every variable used so far.
    pub memory: Vec<Variable>,
    /// What can happen next. There is nothing once the run has ended.
    pub moves: Vec<Move>,
    /// The failure that ended the run.
    pub failure: Option<Failure>,
}

/// Something that can happen next in a game: a thread's next step, or one way of a free choice.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Move {
    /// The thread that would move.
    pub thread: String,
    /// What it would do.
    pub event: String,
    /// At which line of the answer.
    pub line: Option<u32>,
}
