//! Finds the task files in a submission, or in a whole class's download.
//!
//! Nothing is unpacked. A folder or an archive is listed, and only what may be an answer is read,
//! into memory and within the [`limits`]. So a name in an archive never becomes a path on disk,
//! and no link is followed. What is unclear is reported with its cause, never guessed.

mod catalog;
mod class;
mod collect;
mod container;
pub mod limits;
mod names;
mod submission;

use std::path::Path;

use anyhow::{Context, Result};

pub use catalog::Catalog;
pub use class::{Class, HandIn, Identity, Site, Timing, read_class};
pub use submission::{Finding, Note, Submission};

use collect::Collector;
use container::Container;

/// Reads one student's folder or archive.
pub fn read_submission(path: &Path, catalog: &Catalog) -> Result<Submission> {
    let mut collector = Collector::new(catalog);
    let container = Container::at(path, &[])?;
    (collector.take_all(container, &[], 0))
        .with_context(|| format!("cannot read {}", path.display()))?;
    Ok(collector.finish())
}
