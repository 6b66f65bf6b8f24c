//! Turns a finished batch folder into the file that a gradebook imports.

mod canvas;
mod moodle;

use std::path::Path;

use anyhow::{Context, Result, ensure};
use synclab_render::safe;

pub use canvas::export_canvas;
pub use moodle::export_moodle;

use crate::Shard;
use crate::record::Record;
use crate::store::{self, Store};

/// A file for a gradebook.
#[derive(Debug, Default)]
pub struct Export {
    /// The file's text.
    pub csv: String,
    /// Who was left out and why, and how scores were scaled. One line each, safe to print.
    pub remarks: Vec<String>,
}

impl Export {
    /// Writes the file. If that fails, a file that was at `path` stays as it was.
    pub fn save(&self, path: &Path) -> Result<()> {
        store::replace(path, &self.csv)
    }

    fn leave_out(&mut self, record: &Record, why: &str) {
        self.remarks
            .push(safe(&format!("left out {}: {why}", record.id())));
    }

    /// The grade of `record` out of `maximum`, as text, unless it has none.
    fn grade(&mut self, record: &Record, maximum: f64) -> Option<String> {
        let Some(total) = record.total() else {
            self.leave_out(
                record,
                &format!("no grade for {}", record.holds().join("; ")),
            );
            return None;
        };
        let share = f64::from(total) / f64::from(record.report.max_score.max(1));
        // Moodle silently drops a grade that rounding has pushed past the maximum.
        Some(
            ((share * maximum * 100.0).round() / 100.0)
                .min(maximum)
                .to_string(),
        )
    }

    fn note_scale(&mut self, from: u32, to: f64) {
        if f64::from(from) != to {
            self.remarks
                .push(format!("scaled the scores from {from} points to {to}"));
        }
    }
}

/// The points on offer in the batch at `folder`, and its results.
fn results(folder: &Path) -> Result<(u32, Vec<Record>)> {
    let (store, shown) = (Store::at(folder), folder.display());
    let manifest = store.manifest()?;
    let manifest = manifest
        .with_context(|| format!("{shown} is not a batch folder: give the --out of `batch`"))?;
    let shard = manifest.shard;
    ensure!(
        shard == Shard::WHOLE,
        "{shown} holds only shard {shard}: `merge` the shards first"
    );
    Ok((manifest.max_score(), store.records(&manifest)?))
}
