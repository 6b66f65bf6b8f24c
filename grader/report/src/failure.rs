//! The evidence for a lost check. Its texts can hold the student's own output and panic
//! messages, so whatever shows them must escape them.

use serde::{Deserialize, Serialize};

/// What broke, and the schedule that broke it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Failure {
    /// The kind of mistake.
    pub kind: FailureKind,
    /// One sentence on what broke.
    pub message: String,
    /// The token that runs these steps again. A crash leaves none.
    pub replay: Option<String>,
    /// The shortest failing schedule that was found. A report folds the dull stretches of a long one.
    pub steps: Vec<Step>,
    /// The scenario's threads, in the order of the timeline's columns.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub threads: Vec<String>,
    /// Further sentences: who waits for what, which ordering is missing, and so on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// What to try next.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub help: Option<String>,
    /// The line of the answer to look at first, where the advice has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub line: Option<u32>,
    /// The marked stretches that lack something, each by its first and its last line.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub gaps: Vec<[u32; 2]>,
    /// For a livelock, the index of the step from which the rest repeat for ever.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cycle_start: Option<usize>,
    /// For a trace mismatch, the lines of both transcripts, each after a space (in both), `-`
    /// (expected) or `+` (found).
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub diff: Option<String>,
    /// The limit that was exceeded, if that is what happened.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
}

impl Failure {
    /// A failure with no schedule yet.
    pub fn new(kind: FailureKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
            replay: None,
            steps: Vec::new(),
            threads: Vec::new(),
            notes: Vec::new(),
            help: None,
            line: None,
            gaps: Vec::new(),
            cycle_start: None,
            diff: None,
            limit: None,
        }
    }
}

/// One thing that one thread did.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Step {
    /// The thread's name.
    pub thread: String,
    /// What it did, with the values: ``swaps `locked`: false -> true``.
    pub event: String,
    /// The line of the answer that did it. The scenario's own steps have none.
    pub line: Option<u32>,
    /// The sort of step.
    pub kind: StepKind,
    /// Why this step matters to the failure. The last marked step is the decisive one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mark: Option<String>,
    /// The variables that this step changed or used for the first time.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub memory: Vec<Variable>,
    /// The threads whose state this step changed. Each starts as [`Activity::Ready`].
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub states: Vec<ThreadState>,
}

impl Step {
    /// A step with no mark, which changes nothing.
    pub fn new(
        thread: impl Into<String>,
        kind: StepKind,
        event: impl Into<String>,
        line: Option<u32>,
    ) -> Self {
        Self {
            thread: thread.into(),
            event: event.into(),
            line,
            kind,
            mark: None,
            memory: Vec::new(),
            states: Vec::new(),
        }
    }
}

/// A shared variable and what it holds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Variable {
    /// Its name in the answer, such as `guard` or `flag[1]`.
    pub name: String,
    /// Its value, as text.
    pub value: String,
}

/// What a thread is doing. `waits_for` and `held_by` are the edges of the wait-for graph.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ThreadState {
    /// The thread's name.
    pub thread: String,
    /// Whether it can move.
    pub activity: Activity,
    /// The call it is in, such as `acquire()`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub call: Option<String>,
    /// What it waits for: a variable's name, or a phrase such as `a wake-up`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub waits_for: Option<String>,
    /// The thread that holds what it waits for, or wrote it last.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub held_by: Option<String>,
    /// Whether it has interrupts off.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub interrupts_off: bool,
}

keywords! {
    /// Whether a thread can move.
    Activity {
        /// It can run.
        Ready = "ready",
        /// It goes round a loop that changes nothing.
        Spinning = "spinning",
        /// It sleeps until it is woken.
        Asleep = "asleep",
        /// It waits for a mutex or a semaphore.
        Blocked = "blocked",
        /// The scenario holds it back until the others have come to rest.
        Paused = "paused",
        /// It has made all its calls.
        Finished = "finished",
    }
}

keywords! {
    /// The sort of a step.
    StepKind {
        /// The scenario calls a method of the answer.
        Call = "call",
        /// That method returns.
        Return = "return",
        /// Memory is read.
        Read = "read",
        /// Memory is written, and perhaps read in the same step.
        Write = "write",
        /// A fence, or a mutex or semaphore operation that does not wait.
        Sync = "sync",
        /// The thread goes to sleep or starts to wait.
        Sleep = "sleep",
        /// The thread wakes another, or wakes up itself.
        Wake = "wake",
        /// Interrupts go off or on, or a handler starts.
        Interrupt = "interrupt",
        /// Passes through a loop that changed nothing, folded into one step.
        Spin = "spin",
        /// `println!` or `dbg!`.
        Print = "print",
        /// The thread panics.
        Panic = "panic",
        /// Anything else, such as a yield or the scenario's own remark.
        Note = "note",
    }
}

keywords! {
    /// The kind of mistake that a failure shows.
    FailureKind {
        /// More threads were inside than may be.
        MutualExclusion = "mutual-exclusion",
        /// Two conflicting accesses to plain memory were not ordered.
        DataRace = "data-race",
        /// Threads wait for something that can never happen.
        Deadlock = "deadlock",
        /// Threads keep running and never get anywhere.
        Livelock = "livelock",
        /// A thread sleeps although it could go on.
        LostWakeup = "lost-wakeup",
        /// Threads went in an order that the task forbids.
        Unfair = "unfair",
        /// A thread waits for ever while others keep going.
        Starvation = "starvation",
        /// A waiter spins where it should sleep or yield.
        BusyWait = "busy-wait",
        /// A thread waits for others that it could run beside.
        NeedlessWait = "needless-wait",
        /// A call returned the wrong value, or when it should have waited.
        WrongResult = "wrong-result",
        /// A rule about interrupts was broken.
        Interrupts = "interrupts",
        /// The answer used more of something than it may.
        TooCostly = "too-costly",
        /// The answer panicked.
        Panic = "panic",
        /// A story went otherwise than its snapshot.
        TraceMismatch = "trace-mismatch",
    }
}

impl FailureKind {
    /// Higher for what is to be mended first: a wrong outcome, then no outcome, then a wasteful or
    /// unjust one. A story that differs is most often one of those again.
    pub fn gravity(self) -> u8 {
        match self {
            Self::MutualExclusion => 5,
            Self::DataRace | Self::WrongResult | Self::Panic => 4,
            Self::Deadlock | Self::LostWakeup | Self::Livelock => 3,
            Self::Interrupts | Self::Unfair | Self::Starvation | Self::NeedlessWait => 2,
            Self::BusyWait | Self::TooCostly => 1,
            Self::TraceMismatch => 0,
        }
    }
}

keywords! {
    /// A limit on what an answer may use.
    Limit {
        /// Machine steps or loop passes in one schedule.
        Steps = "steps",
        /// Processor time, for code that never calls the machine.
        CpuTime = "cpu-time",
        /// A thread's stack.
        Stack = "stack",
        /// The heap.
        Memory = "memory",
        /// Printed text in one schedule.
        Output = "output",
    }
}

impl FailureKind {
    /// Whether the answer breaks exclusion, gives a wrong result, panics or hangs. The other kinds
    /// are about order, cost and interrupts.
    pub fn is_grave(self) -> bool {
        use FailureKind::*;
        matches!(
            self,
            MutualExclusion | DataRace | WrongResult | Panic | Deadlock | LostWakeup | Livelock
        )
    }
}
