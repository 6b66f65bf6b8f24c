//! Writing a file so that a reader sees all of it, or else what was there before.

use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result};

/// `mode` is a Unix file mode, which other systems ignore.
pub fn replace(path: &Path, bytes: &[u8], mode: u32) -> Result<()> {
    let write = || -> io::Result<()> {
        let path = std::path::absolute(path)?;
        let folder = path.parent().ok_or(io::ErrorKind::IsADirectory)?;
        std::fs::create_dir_all(folder)?;
        let mut builder = tempfile::Builder::new();
        cfg_select! {
            unix => { builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(mode)); }
            _ => { let _ = mode; }
        }
        let mut file = builder.prefix(".synclab-").tempfile_in(folder)?;
        file.write_all(bytes)?;
        file.persist(path)?;
        Ok(())
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}
