//! The `main` of a compiled answer: it searches a check's scenarios, and confirms and shrinks what
//! it finds. It knows a scenario only as a [`Case`].

mod case;
mod edits;
mod experiments;
mod gravity;
mod heap;
mod investigation;
mod play;
mod reply;
mod respond;
mod search;
mod serve;
mod shrink;
mod variation;
mod verdict;
mod watchdog;
mod which;

pub use case::{Case, Check, Omitted, Options, STARVATION_LESSON, Setting, Staged};
pub use heap::Heap;
pub use respond::respond;
pub use serve::serve;
