//! The installed `synclab`: the commands of `cargo xtask`, and a whole course for `init` to write.
//!
//! It is a package of its own so that a change to the course never rebuilds `cargo xtask`.

const COURSE: xtask::BuiltIn = include!(concat!(env!("OUT_DIR"), "/course.rs"));

fn main() -> std::process::ExitCode {
    xtask::main(Some(COURSE))
}
