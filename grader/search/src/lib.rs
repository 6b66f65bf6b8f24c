//! Finds failing schedules, confirms them and shrinks them.
//!
//! A run is a [`Schedule`], whichever driver picked it. Guesses about which threads merely spin
//! decide what is explored, and never the verdict: [`confirm`] checks each of them by letting the
//! threads really run.

mod drivers;
mod hunt;
mod lessons;
mod model;
mod replay;
mod runner;
mod schedule;
mod shrink;
mod spin;

pub use drivers::{Pick, Position, play};
pub use hunt::{Budget, Found, Hunt, Strategy, Tally};
pub use lessons::Lessons;
pub use model::{DEFAULT_PATIENCE, Model, Spinners};
pub use replay::{Replay, confirm, replay};
pub use schedule::Schedule;
pub use shrink::{fail_alike, overlap_behind, polish};
