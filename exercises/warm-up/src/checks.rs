//! The checks: one function for each task, named after its file.

mod counter;
mod mailbox;
mod milk;

pub use counter::cas_counter;
pub use mailbox::fenced_mailbox;
pub use milk::milk_notes;
