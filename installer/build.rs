//! Lists the course's files for `main.rs` to hold.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use synclab_inventory::Inventory;

fn main() -> io::Result<()> {
    let folder = |name| PathBuf::from(env::var_os(name).expect("cargo sets it"));
    let installer = folder("CARGO_MANIFEST_DIR");
    let inventory = Inventory::of(installer.parent().unwrap_or(Path::new("..")))?;

    let mut entries = String::new();
    for (place, path) in &inventory.files {
        entries += &format!("({place:?}, include_bytes!({path:?})),\n");
    }
    for path in inventory.files.values().chain(&inventory.settled_folders) {
        println!("cargo::rerun-if-changed={}", path.display());
    }
    fs::write(folder("OUT_DIR").join("course.rs"), format!("&[{entries}]"))
}
