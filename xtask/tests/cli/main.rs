//! The commands, run as a user runs them.

mod support;

mod admission;
mod bad_input;
mod grade;
mod snapshots;
mod verify;
