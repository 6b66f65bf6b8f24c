//! Compiles answers, runs their checks and scores them. It never links a student's code.
//!
//! An answer goes one way: decode, admit, compile, one process for each check, score. Whatever goes
//! wrong on our side becomes `grader-error`, never a pass and never a quiet zero.

mod advice;
mod answer;
mod cache;
mod compile;
mod diagnostics;
mod engines;
mod grader;
mod needs;
mod options;
mod parallel;
mod process;
mod program;
mod rustc;
mod score;
mod toolchain;
mod tools;
mod trial;
mod verdict;

pub use answer::Answer;
pub use grader::{GRADER_DIGEST, Grader};
pub use options::{DEFAULT_SEED, Options};
pub use parallel::in_parallel;
pub use program::Program;
pub use synclab_sandbox::Sandbox;
pub use trial::Trial;
