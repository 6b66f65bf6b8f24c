//! The Rust toolchain that the course folder selects.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use synclab_course::Course;

use crate::cache;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Toolchain {
    /// The compiler itself, not rustup's proxy, which would choose again in a temporary folder.
    pub rustc: PathBuf,
    pub sysroot: PathBuf,
    /// What `rustc -vV` says.
    pub version: String,
}

impl Toolchain {
    /// Asking takes a tenth of a quick grade, so the answer is kept while nothing can change it.
    pub fn find(course: &Course) -> Result<Self> {
        let path = cache::folder(course).join("toolchain.json");
        if let Some((stamp, known)) = cache::load::<(String, Self)>(&path)
            && known.stamp() == Some(stamp)
        {
            return Ok(known);
        }
        let found = Self::ask_for(course.root())?;
        if let Some(stamp) = found.stamp() {
            let _ = cache::store(&path, &(stamp, &found));
        }
        Ok(found)
    }

    /// What decides which compiler runs. It is known only once rustup has chosen, as under cargo.
    fn stamp(&self) -> Option<String> {
        let chosen = std::env::var_os("RUSTUP_TOOLCHAIN")?;
        let others = ["RUSTC", "RUSTUP_HOME", "PATH"].map(std::env::var_os);
        let file = self.rustc.metadata().ok()?;
        Some(format!(
            "{:?}",
            (chosen, others, file.len(), file.modified().ok()?)
        ))
    }

    fn ask_for(root: &Path) -> Result<Self> {
        let named = PathBuf::from(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
        let sysroot = PathBuf::from(ask(&named, "--print=sysroot", root)?);
        let file = format!("rustc{}", std::env::consts::EXE_SUFFIX);
        let own = sysroot.join("bin").join(file);
        let rustc = if own.is_file() { own } else { named };
        let version = ask(&rustc, "-vV", root)?;
        refuse_old(&version)?;
        Ok(Self {
            version,
            rustc,
            sysroot,
        })
    }
}

/// A version that cannot be read is given a try.
fn refuse_old(version: &str) -> Result<()> {
    const OLDEST: &str = env!("CARGO_PKG_RUST_VERSION");
    let numbers = |release: &str| -> Option<(u32, u32)> {
        let mut parts = release.split('.');
        Some((parts.next()?.parse().ok()?, parts.next()?.parse().ok()?))
    };
    let release = version.split(' ').nth(1).unwrap_or_default();
    ensure!(
        numbers(release).is_none_or(|found| Some(found) >= numbers(OLDEST)),
        "synclab needs Rust {OLDEST} or later, and this is {release}: \
         run `rustup update`, or install Rust from https://rustup.rs"
    );
    Ok(())
}

fn ask(rustc: &Path, argument: &str, root: &Path) -> Result<String> {
    let output = Command::new(rustc).arg(argument).current_dir(root).output();
    let output = output.context("cannot run rustc: install Rust from https://rustup.rs")?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(
        output.status.success(),
        "rustc does not work: {}",
        complaint.trim()
    );
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}
