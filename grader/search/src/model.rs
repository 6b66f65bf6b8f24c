//! What a search needs to know about a scenario.

use synclab_sim::{Machine, Program, ThreadSet, Violation};

/// A loop that goes on for this many steps with nothing changing is taken to go on for ever.
pub const DEFAULT_PATIENCE: u64 = 250_000;

/// A program and the rules that judge its runs. [`Program::setup`] resets the rules.
pub trait Model: Program {
    /// A digest of what the rules remember.
    fn digest(&self) -> u64;

    /// Judges a moment at which no thread can get anywhere.
    fn at_rest(&self, machine: &Machine, spinners: Spinners) -> Result<(), Violation>;

    /// What would be wrong if `cycle` went round together for ever. Changes nothing.
    fn livelock(&self, machine: &Machine, cycle: ThreadSet) -> Option<Violation>;

    /// Judges a run that has ended.
    fn at_end(&self) -> Result<(), Violation>;

    /// See [`DEFAULT_PATIENCE`].
    fn patience(&self) -> u64 {
        DEFAULT_PATIENCE
    }

    /// How many steps each spinner takes before the last rest is judged, with its costs counted afresh.
    fn watch(&self) -> u32 {
        0
    }
}

/// The threads that still run although none gets anywhere.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spinners {
    /// All of them.
    pub all: ThreadSet,
    /// Those whose loop changes something and changes it back.
    pub restless: ThreadSet,
}
