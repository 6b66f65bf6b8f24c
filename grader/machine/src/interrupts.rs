//! The interrupt mask of the CPU that the caller runs on.
//!
//! While interrupts are on, the timer can hand the CPU to another thread before any step, and a
//! device can run its handler on top of the current thread. While they are off, neither happens,
//! and a device's interrupt stays pending. On one CPU that makes a critical section. On several,
//! the other CPUs go on as before.
//!
//! A handler runs with interrupts off. It may not turn them on, and it may not sleep.
//!
//! ```no_run
//! use machine::interrupts;
//!
//! let before = interrupts::disable();
//! // Nothing else runs on this CPU.
//! interrupts::restore(before);
//! ```

use synclab_sim::{Action, inside};

/// Whether interrupts were on. The default is [`State::ON`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct State {
    off: bool,
}

impl State {
    /// Interrupts were on.
    pub const ON: Self = Self { off: false };
    /// Interrupts were off.
    pub const OFF: Self = Self { off: true };

    /// Whether they were on.
    pub fn was_enabled(self) -> bool {
        !self.off
    }
}

/// Turns interrupts off, and returns how they were.
#[track_caller]
pub fn disable() -> State {
    State {
        off: inside::perform(Action::Interrupts(false), None).value == 0,
    }
}

/// Puts interrupts back as [`disable`] found them, which may be off.
#[track_caller]
pub fn restore(state: State) {
    inside::perform(Action::Interrupts(state.was_enabled()), None);
}

/// Turns interrupts on, however they were.
#[track_caller]
pub fn enable() {
    restore(State::ON);
}

/// Whether interrupts are on.
pub fn are_enabled() -> bool {
    inside::inspect(|machine, thread| !machine.interrupts_off(thread))
}
