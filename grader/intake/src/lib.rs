//! Finds the task files in a submission, or in a whole class's download.
//!
//! A folder or an archive is listed, and only what may be an answer is read, one student at a time
//! and within the [`limits`]. A name in an archive never becomes a path on disk, and no link is
//! followed. What is unclear is reported with its cause, never guessed.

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
pub use class::{HandIn, Identity, Site, Timing, read_class};
pub use submission::{Finding, Note, Submission};

use collect::Collector;
use container::{Budget, Container};

/// Reads one student's folder or archive.
pub fn read_submission(path: &Path, catalog: &Catalog) -> Result<Submission> {
    let mut collector = Collector::new(catalog);
    Container::at(path, &[], &Budget::of_student())
        .and_then(|container| collector.take_all(container, &[], 0))
        .with_context(|| format!("cannot read {}", path.display()))?;
    Ok(collector.finish())
}
