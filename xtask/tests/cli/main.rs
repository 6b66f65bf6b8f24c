//! The commands, run as a user runs them.

mod support;

mod accounts;
mod admission;
mod advice;
mod bad_input;
mod batch;
#[cfg(unix)]
#[allow(dead_code, reason = "these tests need only a part of it")]
#[path = "../../../grader/render/tests/render/browser.rs"]
mod browser;
mod bundle;
mod edits;
mod engines;
mod formats;
mod grade;
mod guide;
mod handout;
mod install;
mod loops;
mod mutate;
mod new;
#[cfg(unix)]
mod page;
mod play;
mod released_exercise;
mod remove;
mod replay;
mod reports;
mod scores;
mod snapshots;
mod trait_name;
mod verify;
mod watch;
mod workbench;
