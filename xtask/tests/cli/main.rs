//! The commands, run as a user runs them.

mod support;

mod admission;
mod bad_input;
mod batch;
mod grade;
mod snapshots;
mod verify;
