//! Digests the grader's own sources, so that a changed grader does not believe old results.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{fs, io};

const CRATES: [&str; 6] = ["admit", "course", "grade", "protocol", "report", "text"];

fn main() -> io::Result<()> {
    let mut hasher = DefaultHasher::new();
    for name in CRATES {
        let folder = format!("../{name}/src");
        println!("cargo::rerun-if-changed={folder}");
        add(Path::new(&folder), &mut hasher)?;
    }
    println!("cargo::rustc-env=GRADER_DIGEST={:016x}", hasher.finish());
    Ok(())
}

fn add(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if path.is_dir() {
        let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
        let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
        paths.sort();
        paths.iter().try_for_each(|path| add(path, hasher))?;
    } else if path.is_file() && path.extension().is_some_and(|extension| extension == "rs") {
        fs::read_to_string(path)?.replace("\r\n", "\n").hash(hasher);
    }
    Ok(())
}
