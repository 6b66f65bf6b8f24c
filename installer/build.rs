//! Lists the course's files for `main.rs` to hold.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use synclab_inventory::Inventory;

fn main() -> io::Result<()> {
    // Relative paths stay right when a course is copied together with its builds.
    let inventory = Inventory::of(Path::new(".."))?;
    let mut entries = String::new();
    for (place, path) in &inventory.files {
        let path = format!(r#"concat!(env!("CARGO_MANIFEST_DIR"), "/", {path:?})"#);
        entries += &format!("({place:?}, include_bytes!({path})),\n");
    }
    for path in inventory.files.values().chain(&inventory.settled_folders) {
        println!("cargo::rerun-if-changed={}", path.display());
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    fs::write(out.join("course.rs"), format!("&[{entries}]"))
}
