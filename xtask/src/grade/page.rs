//! The file that `--html` writes.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::output;

/// Reads the flag's value. A page must not take the place of an answer.
pub fn path(text: &str) -> Result<PathBuf> {
    ensure!(
        !text.to_lowercase().ends_with(".rs"),
        "this names the page to write, such as report.html; an answer is named with --file"
    );
    Ok(text.into())
}

pub fn write(path: &Path, page: &str) -> Result<()> {
    let folder = path.parent().map_or(Ok(()), std::fs::create_dir_all);
    (folder.and_then(|()| std::fs::write(path, page)))
        .with_context(|| format!("cannot write {}", path.display()))?;
    output::note(format_args!("Wrote {}", path.display()));
    Ok(())
}
