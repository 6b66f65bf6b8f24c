//! Looks for the cause of a failed run, and turns it into words.

mod abridge;
mod clues;
mod diagnosis;
mod diff;
mod failure;
mod history;
mod labels;
mod names;
mod place;
mod prose;
mod refusal;
mod states;
mod timeline;
mod values;
mod wording;

pub use diagnosis::{Coverage, Cure, Experiment};
pub use diff::diff;
pub use failure::{Length, diagnose, failure, hint, is_unfinished, panics};
pub use labels::set_label;
pub use refusal::{Refusal, our_fault};
pub use timeline::Timeline;
